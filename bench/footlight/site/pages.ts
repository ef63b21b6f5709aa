import { defineComponent, defineLayout, field } from "footlight";

export const text = defineComponent("text", {
  label: "Text",
  fields: { body: field.richText({ required: true }) },
  wrapper: { tag: "section", classes: ["text"] },
  view: () => import("./views/text"),
});

export const quote = defineComponent("quote", {
  label: "Quote",
  fields: { words: field.text({ required: true, multiline: true }), source: field.text() },
  wrapper: { tag: "figure", classes: ["quote"] },
  view: () => import("./views/quote"),
});

export const callout = defineComponent("callout", {
  label: "Callout",
  fields: { heading: field.text({ required: true }), body: field.richText(), link: field.link() },
  wrapper: { tag: "aside", classes: ["callout"] },
  view: () => import("./views/callout"),
});

export const standard = defineLayout("standard", {
  label: "Standard page",
  fields: { lead: field.text({ multiline: true }) },
  sections: { main: {} },
  view: () => import("./views/standard"),
});
