import { and, eq } from "drizzle-orm";
import { heads } from "#db/schema/content";
import type { Head } from "#lib/content/heads";
import type { Version } from "#lib/content/point-heads";
import { spellPath } from "#lib/fields/path/index";
import { labelOf } from "#lib/fields/values";
import { typeNamed } from "#lib/model/model";
import { system } from "#lib/operations/actor";
import type { Context } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import type { Scope } from "#lib/operations/scope";
import { fileUrl, localeOf, siteOf } from "#lib/pages/addresses";
import { findWebsite, hostOf, isReadablePath } from "#lib/pages/find-page";
import { WEBSITE } from "#lib/pages/page-data";
import { countEntries } from "#lib/queries/find-entries";
import { followRedirect, REDIRECT } from "./follow";

/** Browsers give up at about twice this. */
const LONGEST_CHAIN = 10;

/** Refuses a stage on which one of these redirects has the address of another, or leads round in a circle. */
export async function checkRedirects(
  context: Context,
  stage: string,
  changed: readonly Version[],
): Promise<void> {
  const scope = { ...context, actor: system, stage };
  const websites = await context.db
    .select()
    .from(heads)
    .where(and(eq(heads.stage, stage), eq(heads.type, WEBSITE)));
  for (const { id, data } of changed) {
    const refuseAt = (name: string, message: string): never => {
      throw new Refusal("bad-release", message, [
        { entry: id, path: [name], place: labelOf(name, {}), message },
      ]);
    };
    const where = {
      id: { not: id },
      from: String(data.from),
      website: (data.website as string | undefined) ?? null,
    };
    if ((await countEntries(scope, { stage, where, type: typeNamed(context.model, REDIRECT) })) > 0) {
      refuseAt("from", `Another redirect already starts at ${where.from}.`);
    }
    for (const website of websites.filter((one) => !data.website || one.id === data.website)) {
      const start = new URL(context.root.basePath + where.from, fileUrl(scope, website));
      const way = await findEndlessWay(scope, websites, start);
      if (way) refuseAt("to", `This would send visitors round and round: ${way.map(spellPath).join(" → ")}.`);
    }
  }
}

/** Pages on the way are not counted as an end, since they can be unpublished. */
async function findEndlessWay(
  scope: Scope,
  websites: readonly Head[],
  start: URL,
): Promise<URL[] | undefined> {
  const hosts = [
    start.hostname,
    new URL(scope.ownOrigin).hostname,
    ...websites.flatMap(({ data }) => siteOf(data).domains),
  ];
  const way = [start];
  for (let url = start; hosts.includes(hostOf(url)) && isReadablePath(url.pathname);) {
    const website = await findWebsite(scope, url);
    const step =
      website &&
      (await followRedirect(
        { ...scope, website: website.id, locale: localeOf(scope.model, [website]) },
        url,
      ));
    if (!step) return undefined;
    const next = (url = new URL(step.location, url));
    const isBack = way.some((one) => one.hostname === next.hostname && spellPath(one) === spellPath(next));
    if (way.push(next) > LONGEST_CHAIN || isBack) return way;
  }
  return undefined;
}
