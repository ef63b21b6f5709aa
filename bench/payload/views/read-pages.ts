import config from "@payload-config";
import { getPayload, type Where } from "payload";
import { cache } from "react";
import type { Page } from "../payload-types";

export type ShownPage = Pick<Page, "title" | "lead" | "main" | "breadcrumbs">;
export type PageLink = Pick<Page, "id" | "title" | "path">;

const HOME_ID = 1;
const PUBLISHED: Where = { _status: { equals: "published" } };

/** The title and the body of one request share the query. */
export const findPage = cache(async (path: string): Promise<ShownPage | undefined> => {
  const payload = await getPayload({ config });
  const { docs } = await payload.find({
    collection: "pages",
    where: { ...PUBLISHED, path: { equals: path } },
    select: { title: true, lead: true, main: true, breadcrumbs: true },
    depth: 1,
    limit: 1,
    pagination: false,
  });
  return docs[0];
});

export async function listPages(where: Where = {}): Promise<PageLink[]> {
  const payload = await getPayload({ config });
  const { docs } = await payload.find({
    collection: "pages",
    where: { ...PUBLISHED, ...where },
    select: { title: true, path: true },
    sort: "id",
    depth: 0,
    pagination: false,
  });
  return docs;
}

export const listMenu = (): Promise<PageLink[]> => listPages({ parent: { equals: HOME_ID } });
