import { content, defineComponent } from "footlight";
import { Search } from "footlight/icons";

const PER_PAGE = 10;
const LAST_PAGE = 1000;

export const searchBlock = defineComponent("search", {
  label: "Search",
  description: "A search box, and what it finds on this website.",
  icon: Search,
  async load(instances, page) {
    const text = page.param("q")?.trim() ?? "";
    const number = Math.min(Math.max(Math.trunc(Number(page.param("page"))) || 1, 1), LAST_PAGE);
    const { items, total } = await content.search(text, { limit: PER_PAGE, offset: (number - 1) * PER_PAGE });
    return instances.map(() => ({ text, number, items, total, hasMore: number * PER_PAGE < total }));
  },
  wrapper: { tag: "section", classes: ["search"] },
  styles: ["./search.css"],
  view: () => import("./view"),
});
