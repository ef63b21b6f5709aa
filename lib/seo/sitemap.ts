import { and, eq, or, sql, type SQL } from "drizzle-orm";
import { queryRows } from "#db/database";
import { heads } from "#db/schema/content";
import { isVisible } from "#lib/access/visibility";
import { findHeads, type Head } from "#lib/content/heads";
import { idsOf } from "#lib/content/point-heads";
import { typeNamed } from "#lib/model/model";
import type { Scope } from "#lib/operations/scope";
import {
  absoluteUrlOf,
  type Address,
  fileUrl,
  findAddresses,
  hreflangsOf,
  localeOf,
} from "#lib/pages/addresses";
import { NOT_FOUND_SLUG, PAGE, WEBSITE } from "#lib/pages/page-data";
import { detailLayoutKeys, findEntryAddresses, findTemplatesOn } from "#lib/pages/templates";
import { columnIn } from "#lib/queries/columns";
import { areVersionsOf, originalOf } from "#lib/translations/versions";
import { element, XML_START, xmlText } from "./xml";

/** The most that the protocol allows in one file. */
export const URLS_PER_FILE = 50_000;
const BATCH = 1000;
const NAMESPACE = 'xmlns="http://www.sitemaps.org/schemas/sitemap/0.9"';

const isIndexed = (table: string): SQL =>
  sql`${columnIn(table, "data")} -> 'noindex' is distinct from 'true'`;

/** A website's sitemap, or an index of its parts if it is too large for one. Undefined for a part that it lacks. */
export async function sitemapOf(
  scope: Scope,
  website: Head,
  part: string | null,
  perFile = URLS_PER_FILE,
): Promise<AsyncIterable<string> | string[] | undefined> {
  const listed = await listedOn(scope, website);
  const [{ total = 0 } = {}] = await queryRows<{ total?: number }>(
    scope.db,
    sql`select count(*)::int as total from ${heads} where ${listed}`,
  );
  const parts = Array.from({ length: Math.max(Math.ceil(total / perFile), 1) }, (_, index) =>
    String(index + 1),
  );
  if (part === null && parts.length > 1) {
    const files = parts.map(
      (number) =>
        `<sitemap>${element("loc", `${fileUrl(scope, website, "sitemap.xml")}?part=${number}`)}</sitemap>\n`,
    );
    return [XML_START, `<sitemapindex ${NAMESPACE}>\n`, ...files, "</sitemapindex>\n"];
  }
  const index = parts.indexOf(part ?? "1");
  if (index < 0) return undefined;
  const rows = await scope.db
    .select({ id: heads.id })
    .from(heads)
    .where(listed)
    .orderBy(heads.id)
    .offset(index * perFile)
    .limit(perFile);
  return urlsOf(scope, website, idsOf(rows));
}

/** Whether a row of heads is a page of the website, or an entry that one of its templates shows. */
async function listedOn(scope: Scope, website: Head): Promise<SQL> {
  const { model, stage, locale } = scope;
  if (website.data.noindex === true) return sql`false`;
  const templates = await findTemplatesOn(scope, website.id, isIndexed("page"));
  const isShown = templates.map(({ detail: { entity } }) =>
    and(
      eq(heads.type, entity.key),
      typeNamed(model, entity.key).isLocalized ? eq(heads.locale, locale ?? "") : undefined,
    ),
  );
  const isOwnPage = sql`${heads.id} in (
      with recursive below (id) as (
        select ${website.id}::uuid union select child.entry_id from below join ${heads} child on child.stage = ${stage} and child.parent_id = below.id)
      select id from below)
    and ${isIndexed("heads")} and ${heads.slug} <> ${NOT_FOUND_SLUG}
    and coalesce(${heads.data} ->> 'layout', '') <> all(${sql.param(detailLayoutKeys(model))}::text[])`;
  return and(eq(heads.stage, stage), or(sql`(${isOwnPage})`, ...isShown), isVisible(scope, stage)) as SQL;
}

async function* urlsOf(scope: Scope, website: Head, ids: readonly string[]): AsyncGenerator<string> {
  const { db, model, stage, root } = scope;
  const family = await db
    .select()
    .from(heads)
    .where(and(areVersionsOf(stage, [originalOf(website)]), isIndexed("heads")));
  const order = model.locales.map(({ code }) => code);
  const placeOf = (head: Head): number => order.indexOf(localeOf(model, [head]) ?? "");
  family.sort((a, b) => placeOf(a) - placeOf(b));
  yield `${XML_START}<urlset ${NAMESPACE} xmlns:xhtml="http://www.w3.org/1999/xhtml">\n`;
  for (let start = 0; start < ids.length; start += BATCH) {
    const batch = await findHeads(db, stage, ids.slice(start, start + BATCH));
    const versions = await findListedVersions(scope, family, batch);
    const urls = batch.map((head) => {
      const all = versions.get(originalOf(head)) ?? [];
      const own = all.find(({ id, website: on }) => id === head.id && on === website.id);
      const alternates = Object.entries(hreflangsOf(all, root)).map(
        ([code, href]) => `<xhtml:link rel="alternate" hreflang="${xmlText(code)}" href="${xmlText(href)}"/>`,
      );
      return own
        ? `<url>${element("loc", absoluteUrlOf(own, root))}${element("lastmod", head.updatedAt.toISOString())}${alternates.join("")}</url>\n`
        : "";
    });
    yield urls.join("");
  }
  yield "</urlset>\n";
}

/** By original, where each of these and its translations are on the websites of one family. */
async function findListedVersions(
  scope: Scope,
  family: readonly Head[],
  batch: readonly Head[],
): Promise<Map<string, Address[]>> {
  const { db, model, stage } = scope;
  const isPage = ({ type }: Head): boolean => typeNamed(model, type).isPage;
  const isOpen = sql`(${heads.type} not in (${PAGE}, ${WEBSITE}) or ${isIndexed("heads")})`;
  const versions = await db
    .select()
    .from(heads)
    .where(and(areVersionsOf(stage, batch.map(originalOf)), isOpen, isVisible(scope, stage)));
  const pages = await findAddresses(db, stage, idsOf(versions.filter(isPage)));
  const found = new Map<string, Address[]>(versions.map((head) => [originalOf(head), []]));
  for (const { id: website } of family) {
    const entries = await findEntryAddresses(
      { ...scope, website },
      versions,
      await findTemplatesOn(scope, website, isIndexed("page")),
    );
    for (const head of versions) {
      const address = pages.get(head.id) ?? entries.get(head.id);
      if (address?.website === website) found.get(originalOf(head))?.push(address);
    }
  }
  return found;
}
