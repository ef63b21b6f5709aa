import { defineEntity, field } from "footlight";
import { employee } from "../company/employee";

export const category = defineEntity("category", {
  titleLabel: "Name",
  localized: true,
  slug: { unique: true },
  publishOnSave: true,
  fields: {
    title: field.text({ required: true }),
    description: field.text({ multiline: true }),
    above: field.reference("category", { label: "Part of", tree: "above", onDelete: "clear" }),
    posts: field.inverse("post", "category"),
  },
});

export const tag = defineEntity("tag", {
  titleLabel: "Name",
  slug: { unique: true },
  publishOnSave: true,
  fields: {
    title: field.text({ required: true }),
    description: field.text({ multiline: true }),
    posts: field.inverse("post", "tags"),
  },
});

export const post = defineEntity("post", {
  slug: { typed: true, unique: true },
  localized: true,
  ordering: "partial",
  orderBy: "-date",
  siteSearch: true,
  feed: { date: "date", summary: "summary" },
  initial: () => ({ date: new Date().toISOString().slice(0, 10) }),
  fields: {
    title: field.text({ required: true }),
    summary: field.text({
      multiline: true,
      searchable: true,
      help: "For the list of posts, and for shared links.",
    }),
    body: field.richText({ searchable: true }),
    date: field.date({ tab: "Details", sortable: true }),
    category: field.reference(category, { tab: "Details" }),
    moreCategories: field.references(category, { tab: "Details", onDelete: "clear" }),
    tags: field.references(tag, { tab: "Details", onDelete: "clear" }),
    author: field.reference(employee, { tab: "Details", onDelete: "clear" }),
    byline: field.text({ tab: "Details", help: "For a writer who is not in the company." }),
    picture: field.image({ tab: "Details", preview: "image" }),
  },
});
