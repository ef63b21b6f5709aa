import { defineComponent, field } from "footlight";
import { Image } from "footlight/icons";

export const card = defineComponent("card", {
  label: "Card",
  description: "A picture and a few words. Cards in a row stand side by side.",
  icon: Image,
  fields: {
    heading: field.text({ required: true }),
    eyebrow: field.text({ label: "Line above the heading" }),
    text: field.text({ multiline: true, maxLength: 200 }),
    picture: field.image(),
    link: field.link(),
  },
  wrapper: { tag: "article", classes: ["card"] },
  styles: ["./card.css"],
  view: () => import("./view"),
});
