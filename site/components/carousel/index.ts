import { defineComponent, defineNestedModel, field } from "footlight";
import { GalleryHorizontal } from "footlight/icons";

const slide = defineNestedModel("slide", {
  fields: {
    heading: field.text({ required: true, maxLength: 60, preview: "title" }),
    caption: field.text({ preview: "description" }),
    picture: field.image({ preview: "image" }),
    link: field.link({ onDelete: "clear" }),
  },
});

export const carousel = defineComponent("carousel", {
  label: "Carousel",
  description: "Pictures in a row that scrolls.",
  icon: GalleryHorizontal,
  fields: {
    heading: field.text({ required: true }),
    slides: field.collection(slide, { min: 2, max: 8, orderable: true }),
  },
  wrapper: { tag: "section", classes: ["carousel"] },
  styles: ["./carousel.css"],
  view: () => import("./view"),
});
