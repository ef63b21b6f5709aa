import { defineComponent, field } from "footlight";
import { Text } from "footlight/icons";

export const text = defineComponent("text", {
  label: "Text",
  description: "Paragraphs, headings, lists, quotes and tables.",
  icon: Text,
  fields: { body: field.richText({ required: true }) },
  wrapper: { classes: ["prose", "text"] },
  styles: ["./text.css"],
  view: () => import("./view"),
});
