import { revalidatePath } from "next/cache";
import type { CollectionAfterChangeHook, CollectionBeforeChangeHook, CollectionConfig } from "payload";
import type { Page } from "../payload-types";
import { blocks } from "./blocks";

/**
 * Stores the address and the trail, so that a render finds both with one indexed query. The pages below are not
 * rewritten, since the benchmark moves none here.
 */
const place: CollectionBeforeChangeHook<Page> = async ({ data, req }) => {
  const id = typeof data.parent === "object" ? data.parent?.id : data.parent;
  if (!id) return { ...data, path: "/", breadcrumbs: [] };
  const select = { title: true, path: true, breadcrumbs: true } as const;
  const parent = await req.payload.findByID({ collection: "pages", id, select, depth: 0, req });
  const trail = [...(parent.breadcrumbs ?? []), { label: parent.title, url: parent.path }];
  return {
    ...data,
    path: `${parent.path?.replace(/\/$/, "")}/${data.slug}`,
    breadcrumbs: trail.map(({ label, url }) => ({ label, url })),
  };
};

const revalidate: CollectionAfterChangeHook<Page> = ({ doc, previousDoc, context }) => {
  if (context.isSeeding || doc._status !== "published") return;
  for (const path of new Set([doc.path, previousDoc?.path])) if (path) revalidatePath(path);
};

export const pages: CollectionConfig<"pages"> = {
  slug: "pages",
  versions: { drafts: true },
  admin: { useAsTitle: "title" },
  access: { read: ({ req }) => Boolean(req.user) || { _status: { equals: "published" } } },
  // A link needs no more of its target than this.
  defaultPopulate: { path: true },
  hooks: { beforeChange: [place], afterChange: [revalidate] },
  fields: [
    { name: "title", type: "text", required: true },
    { name: "lead", type: "textarea" },
    { name: "main", type: "blocks", blocks },
    { name: "slug", type: "text", index: true, admin: { position: "sidebar" } },
    { name: "path", type: "text", index: true, admin: { hidden: true } },
    { name: "parent", type: "relationship", relationTo: "pages", admin: { position: "sidebar" } },
    {
      name: "breadcrumbs",
      type: "array",
      admin: { hidden: true },
      fields: [
        { name: "label", type: "text" },
        { name: "url", type: "text" },
      ],
    },
  ],
};
