import { defineComponent, field } from "footlight";
import { PanelBottom } from "footlight/icons";

export const footerColumn = defineComponent("footer-column", {
  label: "Footer column",
  icon: PanelBottom,
  fields: { heading: field.text({ required: true }), body: field.richText({ toolbar: "inline" }) },
  wrapper: { classes: ["prose"] },
  view: () => import("./view"),
});
