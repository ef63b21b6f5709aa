import { defineComponent, field } from "footlight";
import { ListTree } from "footlight/icons";

export const pageList = defineComponent("page-list", {
  label: "Pages below",
  description: "Lists the published pages below this one.",
  icon: ListTree,
  fields: { heading: field.text() },
  async load(instances, page) {
    const pages = await page.navigation({ from: page.id });
    return instances.map(({ heading }) => ({ heading, pages }));
  },
  wrapper: { tag: "section", classes: ["page-list"] },
  styles: ["./page-list.css"],
  view: () => import("./view"),
});
