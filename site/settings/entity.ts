import { defineEntity, defineNestedModel, field } from "footlight";
import { Settings } from "footlight/icons";
import { profiles } from "../profiles";

export const menuItem = defineNestedModel("menu-item", {
  fields: {
    label: field.text({ required: true, preview: "title" }),
    link: field.link({ onDelete: "clear" }),
    items: field.collection("self", { label: "Items below", orderable: true }),
  },
});

export const settings = defineEntity("settings", {
  icon: Settings,
  singleton: true,
  localized: true,
  publishOnSave: true,
  fields: {
    hasBanner: field.switch({ label: "Show a banner on every page" }),
    banner: field.text({ required: true, maxLength: 140, showIf: { field: "hasBanner" } }),
    menu: field.collection(menuItem, { label: "Footer menu", orderable: true, max: 4 }),
    profiles,
  },
});
