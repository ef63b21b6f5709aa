import { defineComponent, field } from "footlight";
import { PanelTop } from "footlight/icons";

export const hero = defineComponent("hero", {
  label: "Hero",
  description: "The large opening of a landing page.",
  icon: PanelTop,
  fields: {
    heading: field.text({ required: true, maxLength: 80 }),
    text: field.text({ multiline: true }),
    picture: field.image(),
    link: field.link({ label: "Button" }),
    linkText: field.text({
      label: "Button text",
      help: "The linked page's title is used when this is empty.",
    }),
  },
  wrapper: { tag: "section", classes: ["hero"] },
  styles: ["./hero.css"],
  view: () => import("./view"),
});
