import { and, desc, eq, inArray, sql, type SQL } from "drizzle-orm";
import { z } from "zod";
import { heads, links } from "#db/schema/content";
import { misses } from "#db/schema/seo";
import { findVisible, isVisible, titleFor } from "#lib/access/visibility";
import type { Head } from "#lib/content/heads";
import { idsOf } from "#lib/content/point-heads";
import { RESERVED_SLUGS } from "#lib/content/slugs";
import type { Slot } from "#lib/fields/groups";
import { isSafeUrl } from "#lib/fields/link/url";
import { leavesIn } from "#lib/history/find-changes";
import { groupsOf } from "#lib/model/entry-type";
import { typeNamed } from "#lib/model/model";
import { system } from "#lib/operations/actor";
import { type Caller, type Context, defineQuery } from "#lib/operations/operation";
import type { Path } from "#lib/operations/refusal";
import { fileUrl, findAddresses, siteOf } from "#lib/pages/addresses";
import { isReadablePath } from "#lib/pages/find-page";
import { WEBSITE } from "#lib/pages/page-data";
import { visit } from "#lib/pages/visit";
import { DRAFT, LIVE } from "#lib/publishing/stages";
import { hasOwnRoute } from "#lib/server/own-routes";
import { groupIn } from "#lib/translations/queries";
import { FEEDS_SLUG } from "./feed";

export const REPORTED = 200;
const reportInput = z.object({ limit: z.int().min(1).default(REPORTED) });
/** Each takes a few statements to try. */
const TRIED_ADDRESSES = 500;

export interface BrokenLink {
  readonly id: string;
  readonly title: string;
  readonly path: Path;
  readonly place: string;
  readonly reason: string;
}

export interface Miss extends Omit<typeof misses.$inferSelect, "website"> {
  readonly website: { readonly id: string; readonly title: string };
}

/** The links in published entries that lead nowhere: to an entry that is not published, or to a path with no page. */
export const findBrokenLinks = defineQuery({
  input: reportInput,
  permission: "read",
  async run({ limit }, context): Promise<BrokenLink[]> {
    return [...(await findDangling(context, limit)), ...(await findDeadAddresses(context))].slice(0, limit);
  },
});

const isReported = (caller: Caller): SQL | undefined =>
  and(eq(heads.stage, LIVE), inArray(heads.type, [...caller.model.types.keys()]), isVisible(caller, LIVE));

const slotsOf = ({ model }: Caller, { type, data }: Head): Slot[] =>
  leavesIn(groupsOf(typeNamed(model, type), data)).filter(({ isHidden }) => !isHidden);

async function findDangling(context: Context, limit: number): Promise<BrokenLink[]> {
  const rows = await context.db
    .select({
      head: heads,
      path: links.path,
      target: sql<
        string | null
      >`(select ${titleFor(context, DRAFT, "draft")} from ${heads} draft where draft.stage = ${DRAFT} and draft.entry_id = links.target_id)`,
    })
    .from(links)
    .innerJoin(heads, and(eq(heads.stage, links.stage), eq(heads.id, links.entry)))
    .where(
      and(
        isReported(context),
        sql`not exists (select from ${heads} target where target.stage = ${LIVE} and ${groupIn("target")} = links.target_id)`,
        sql`not exists (select from ${heads} target where target.stage = ${LIVE} and target.entry_id = links.target_id)`,
      ),
    )
    .orderBy(heads.title, links.path)
    .limit(limit);
  return rows.flatMap(({ head, path, target }) => {
    const slot = slotsOf(context, head).find((one) => one.path.join(".") === path);
    const reason =
      target === null
        ? "It leads to an entry that has been deleted."
        : `It leads to “${target}”, which is not published.`;
    return slot ? { id: head.id, title: head.title, path: slot.path, place: slot.place, reason } : [];
  });
}

/** Addresses that authors have typed, in link fields and in rich text. */
function addressesIn(value: unknown): string[] {
  if (typeof value !== "object" || value === null) return [];
  return Object.entries(value).flatMap(([key, inner]) =>
    ["href", "url"].includes(key) && typeof inner === "string" ? inner : addressesIn(inner),
  );
}

async function findDeadAddresses(context: Context): Promise<BrokenLink[]> {
  const { db, model, root } = context;
  const scope = { ...context, actor: system, stage: LIVE };
  const websites = await db
    .select()
    .from(heads)
    .where(and(eq(heads.stage, LIVE), eq(heads.type, WEBSITE)))
    .orderBy(heads.id);
  const hosts = [new URL(root.origin).hostname, ...websites.flatMap(({ data }) => siteOf(data).domains)];
  const pattern = `"(href|url)": "(/|https?://(${hosts.map((host) => host.replace(/\W/g, "\\$&")).join("|")}))`;
  const holders = await db
    .select()
    .from(heads)
    .where(and(isReported(context), sql`${heads.data}::text ~* ${pattern}`))
    .orderBy(desc(heads.updatedAt))
    .limit(TRIED_ADDRESSES);
  const addresses = await findAddresses(db, LIVE, idsOf(holders));
  const reserved = [
    ...RESERVED_SLUGS,
    ...model.reservedSlugs,
    FEEDS_SLUG,
    ...[...model.areas.values()].map(({ path }) => path.slice(1)),
  ];
  const tried = new Map<string, boolean>();
  const isDead = async (url: URL): Promise<boolean> => {
    const first = url.pathname.slice(root.basePath.length).split("/")[1] ?? "";
    if (
      !hosts.includes(url.hostname) ||
      !isReadablePath(url.pathname) ||
      reserved.includes(first) ||
      hasOwnRoute(first)
    )
      return false;
    if (!tried.has(url.href) && tried.size < TRIED_ADDRESSES)
      tried.set(url.href, (await visit(scope, url)).status === 404);
    return tried.get(url.href) ?? false;
  };
  const found: BrokenLink[] = [];
  for (const head of holders) {
    const website = websites.find(({ id }) => id === addresses.get(head.id)?.website) ?? websites[0];
    for (const { path, place, value } of website ? slotsOf(context, head) : []) {
      for (const href of new Set(
        addressesIn(value).filter((one) => /^(\/|https?:)/i.test(one) && isSafeUrl(one)),
      )) {
        if (await isDead(new URL(href, fileUrl(scope, website as Head))))
          found.push({ id: head.id, title: head.title, path, place, reason: `There is no page at ${href}.` });
      }
    }
  }
  return found;
}

/** The most requested first, without those that have got a page or a redirect since. */
export const listMisses = defineQuery({
  input: reportInput,
  permission: "read",
  async run({ limit }, context): Promise<Miss[]> {
    const scope = { ...context, actor: system, stage: LIVE };
    const rows = await context.db.select().from(misses).orderBy(desc(misses.count), desc(misses.seenAt));
    const websites = await findVisible(context, LIVE, [...new Set(rows.map(({ website }) => website))]);
    const found: Miss[] = [];
    for (const row of rows) {
      if (found.length === limit) break;
      const website = websites.find(({ id }) => id === row.website);
      const url = website && new URL(context.root.basePath + row.path, fileUrl(scope, website));
      if (url && isReadablePath(url.pathname) && (await visit(scope, url)).status === 404)
        found.push({ ...row, website: { id: website.id, title: website.title } });
    }
    return found;
  },
});
