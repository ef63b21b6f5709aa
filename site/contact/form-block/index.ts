import { defineComponent, field } from "footlight";
import { ClipboardList } from "footlight/icons";

export const formBlock = defineComponent("form", {
  label: "Form",
  description: "One of the forms, for visitors to fill in.",
  icon: ClipboardList,
  fields: { heading: field.text(), form: field.reference("form", { required: true }) },
  wrapper: { tag: "section", classes: ["form-block"] },
  styles: ["./form-block.css"],
  view: () => import("./view"),
});
