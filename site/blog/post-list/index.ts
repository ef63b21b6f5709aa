import { content, defineComponent, field } from "footlight";
import { Newspaper } from "footlight/icons";
import { category, post } from "../entities";

const LAST_PAGE = 100_000;

export const postList = defineComponent("post-list", {
  label: "Blog posts",
  description: "The published posts, a page at a time, with their categories.",
  icon: Newspaper,
  fields: { perPage: field.integer({ label: "Posts on a page", min: 1, max: 50, default: 4 }) },
  async load(instances, page) {
    const categories = (await content.list(category, { limit: 200 })).items;
    const slug = page.param("category");
    const chosen = categories.find((candidate) => candidate.slug === slug);
    const number = Math.min(Math.max(Math.trunc(Number(page.param("page"))) || 1, 1), LAST_PAGE);
    return Promise.all(
      instances.map(async ({ perPage }) => {
        const limit = Math.min(Math.max(Math.trunc(perPage ?? 4), 1), 50);
        const where = chosen && { or: [{ category: chosen.id }, { moreCategories: chosen.id }] };
        const { items, next } = await content.list(post, { where, limit, offset: (number - 1) * limit });
        return { categories, chosen, number, posts: items, hasMore: next !== null };
      }),
    );
  },
  wrapper: { tag: "section", classes: ["post-list"] },
  styles: ["./post-list.css"],
  view: () => import("./view"),
});
