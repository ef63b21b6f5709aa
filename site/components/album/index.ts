import { defineComponent, defineNestedModel, field } from "footlight";
import { GalleryThumbnails } from "footlight/icons";

const captioned = defineNestedModel("captioned-picture", {
  label: "Picture",
  fields: {
    picture: field.image({ preview: "image", onDelete: "clear" }),
    caption: field.text({ preview: "title" }),
  },
});

export const album = defineComponent("album", {
  label: "Album",
  description: "Any number of pictures, each with its caption.",
  icon: GalleryThumbnails,
  fields: { pictures: field.collection(captioned, { orderable: true }) },
  wrapper: { classes: ["album"] },
  styles: ["./album.css"],
  view: () => import("./view"),
});
