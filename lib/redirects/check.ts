import { and, eq } from "drizzle-orm";
import { inBatches } from "#db/database";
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
import { visit } from "#lib/pages/visit";
import { findTargetsIn } from "#lib/queries/entry";
import { followRedirect, REDIRECT, destinationOf, findRedirects, spellingsOf } from "./follow";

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
  for (const batch of inBatches(changed)) {
    await refuseDoubled(scope, batch);
    for (const website of websites) {
      const own = batch.filter(({ data }) => !data.website || data.website === website.id);
      for (const { id, start } of own.length > 0 ? await findChained(scope, website, own) : []) {
        const way = await findEndlessWay(scope, websites, start);
        if (way)
          refuseAt(id, "to", `This would send visitors round and round: ${way.map(spellPath).join(" → ")}.`);
      }
    }
  }
}

function refuseAt(entry: string, name: string, message: string): never {
  throw new Refusal("bad-release", message, [{ entry, path: [name], place: labelOf(name, {}), message }]);
}

async function refuseDoubled(scope: Scope, changed: readonly Version[]): Promise<void> {
  const all = await findRedirects(
    scope,
    changed.map(({ data }) => String(data.from)),
  );
  for (const { id, data } of changed) {
    if (
      all.some(
        (one) =>
          one.id !== id &&
          one.data.from === data.from &&
          (one.data.website ?? null) === (data.website ?? null),
      )
    ) {
      refuseAt(id, "from", `Another redirect already starts at ${String(data.from)}.`);
    }
  }
}

/** Those that lead to where a redirect starts, or to a query, which a moved page passes on. Only they can be on a way without an end. */
async function findChained(
  outer: Scope,
  website: Head,
  changed: readonly Version[],
): Promise<{ id: string; start: URL }[]> {
  const scope = { ...outer, website: website.id, locale: localeOf(outer.model, [website]) };
  const { fields } = typeNamed(scope.model, REDIRECT);
  const findTarget = await findTargetsIn(
    scope,
    changed.map(({ data }) => ({ fields, values: data })),
  );
  const steps = changed.map(({ id, data }) => {
    const start = new URL(scope.root.basePath + String(data.from), fileUrl(scope, website));
    const next = destinationOf(scope, data, findTarget, start);
    return { id, start, ends: next ? spellingsOf(scope, next) : [] };
  });
  const starts = new Set(
    (
      await findRedirects(
        scope,
        steps.flatMap(({ ends }) => ends),
      )
    ).map(({ data }) => data.from),
  );
  return steps.filter(({ ends: [exact, bare] }) => exact !== bare || starts.has(bare));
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
    const moved = step ?? (url.search ? await visit(scope, url) : {});
    if (!("location" in moved)) return undefined;
    const next = (url = new URL(String(moved.location), url));
    const isBack = way.some((one) => one.hostname === next.hostname && spellPath(one) === spellPath(next));
    if (way.push(next) > LONGEST_CHAIN || isBack) return way;
  }
  return undefined;
}
