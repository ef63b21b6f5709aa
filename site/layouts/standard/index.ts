import { defineLayout, field } from "footlight";
import { footer, main } from "../../frame/sections";

export const standard = defineLayout("standard", {
  label: "Standard page",
  description: "A title, a column of content and a sidebar.",
  fields: {
    lead: field.text({ multiline: true, help: "A sentence or two below the title." }),
    picture: field.image(),
  },
  sections: {
    main,
    sidebar: { allow: ["text", "callout", "card", "opening-hours"], max: 3, inheritable: true },
    footer,
  },
  styles: ["../../frame/frame.css", "./standard.css"],
  view: () => import("./view"),
});
