import { content, defineComponent, field } from "footlight";
import { ListTree } from "footlight/icons";
import { menu } from "../entity";

export const menuBlock = defineComponent("menu", {
  label: "Menu",
  description: "One of the menus, as a list of links.",
  icon: ListTree,
  fields: { menu: field.reference(menu, { required: true }) },
  async load(instances) {
    const ids = instances.flatMap((instance) => instance.menu?.id ?? []);
    const { items } = await content.list(menu, { where: { id: { in: ids } } });
    return instances.map((instance) => ({ shown: items.find(({ id }) => id === instance.menu?.id)?.props }));
  },
  wrapper: { classes: ["prose"] },
  view: () => import("./view"),
});
