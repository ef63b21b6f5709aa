import { defineEntity, field } from "footlight";
import { ListTree } from "footlight/icons";
import { menuItem } from "../settings/entity";

export const menu = defineEntity("menu", {
  icon: ListTree,
  titleLabel: "Name",
  description: "Lists of links, which the component Menu puts on a page.",
  fields: {
    title: field.text({ required: true }),
    items: field.collection(menuItem, { orderable: true }),
  },
});
