import { defineComponent, field } from "footlight";
import { Megaphone } from "footlight/icons";

export const callout = defineComponent("callout", {
  label: "Callout",
  description: "A short message in a box, with a button.",
  icon: Megaphone,
  fields: {
    heading: field.text({ required: true }),
    body: field.richText({ toolbar: "basic" }),
    link: field.link({ label: "Button" }),
    linkText: field.text({ label: "Button text" }),
    isDark: field.switch({ label: "Dark background" }),
  },
  wrapper: ({ isDark }) => ({ tag: "section", classes: ["callout", isDark && "callout-dark"] }),
  styles: ["./callout.css"],
  view: () => import("./view"),
});
