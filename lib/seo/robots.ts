import { and, eq } from "drizzle-orm";
import { heads } from "#db/schema/content";
import { isVisible } from "#lib/access/visibility";
import { readValue } from "#lib/fields/values";
import type { Scope } from "#lib/operations/scope";
import { fileUrl, siteOf } from "#lib/pages/addresses";
import { findWebsite, hostOf } from "#lib/pages/find-page";
import { WEBSITE } from "#lib/pages/page-data";
import { websiteOnlyFields } from "#lib/pages/page-fields";

/** The robots.txt of a host, with the sitemap of each website on it. */
export async function robotsOf(scope: Scope, url: URL, isLastStage: boolean): Promise<string[] | undefined> {
  const { db, stage, root } = scope;
  if (!isLastStage) return ["User-agent: *\nDisallow: /\n"];
  const main = await findWebsite(scope, url);
  if (!main) return undefined;
  const websites = await db
    .select()
    .from(heads)
    .where(and(eq(heads.stage, stage), eq(heads.type, WEBSITE), isVisible(scope, stage)))
    .orderBy(heads.id);
  const hosts = [hostOf(url), ...siteOf(main.data).domains.slice(0, 1)];
  const sitemaps = websites
    .filter(
      ({ id, data }) =>
        data.noindex !== true &&
        (id === main.id || (siteOf(data).prefix && siteOf(data).domains.some((one) => hosts.includes(one)))),
    )
    .map((website) => `Sitemap: ${fileUrl(scope, website, "sitemap.xml")}`);
  const own = readValue(websiteOnlyFields.robots, main.data.robots).trim();
  const standard = ["User-agent: *", `Disallow: ${root.basePath}/admin/`, `Disallow: ${root.basePath}/api/`];
  return [[...standard, ...(own ? [own] : []), "", ...sitemaps, ""].join("\n")];
}
