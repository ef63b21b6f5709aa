import { and, eq, sql } from "drizzle-orm";
import { queryRows } from "#db/database";
import { heads } from "#db/schema/content";
import { QUERY_REDIRECTS, topic } from "#lib/cache/topics";
import { readingOf, sharedRead } from "#lib/cache/track";
import type { Head } from "#lib/content/heads";
import type { FindTarget, Values } from "#lib/fields/contract";
import { spellPath } from "#lib/fields/path/index";
import { toProps } from "#lib/fields/values";
import { type Model, typeNamed } from "#lib/model/model";
import type { Scope } from "#lib/operations/scope";
import { locationFrom } from "#lib/pages/addresses";
import { columnOf } from "#lib/queries/columns";
import { findTargetsIn } from "#lib/queries/entry";
import { sortKeyOf } from "#lib/queries/order";
import type { Link } from "#lib/fields/link/index";

export const REDIRECT = "redirect";
export const REDIRECTS_MODULE = "footlight-redirects";

/** A site without the module may have an entity of its own by that name. */
export const hasRedirects = ({ modules }: Model): boolean => modules.has(REDIRECTS_MODULE);

export const isRedirectable = (path: string): boolean => !/^\/(admin|_footlight|_next)($|[/?])/.test(path);

export interface Redirection {
  readonly status: 301 | 302;
  readonly location: string;
}

/** Where an author's redirect sends an address on a website. With `isExact`, only one that names the query counts. */
export async function followRedirect(
  scope: Scope,
  url: URL,
  { isExact = false } = {},
): Promise<Redirection | undefined> {
  const { model, website } = scope;
  if (!hasRedirects(model) || (isExact && !url.search)) return undefined;
  const type = typeNamed(model, REDIRECT);
  const [exact, bare] = spellingsOf(scope, url);
  if (isExact && !(await mayHaveExact(scope, url, bare))) return undefined;
  const spellings = isExact ? [exact] : [exact, bare];
  const found = (await findRedirects(scope, spellings)).filter(
    ({ data }) => !data.website || data.website === website,
  );
  const precision = ({ data }: Head): number =>
    2 * Number(data.from === exact) + Number(Boolean(data.website));
  const [best] = found.sort((a, b) => precision(b) - precision(a));
  if (!best) return undefined;
  const target = destinationOf(
    scope,
    best.data,
    await findTargetsIn(scope, [{ fields: type.fields, values: best.data }]),
    url,
  );
  if (!target) return undefined;
  if (!target.search && best.data.from !== exact) target.search = url.search;

  return { status: best.data.isTemporary === true ? 302 : 301, location: locationFrom(url, target) };
}

/** A cached page must know which parameters could lead away from it. It need not ask for an address that has none of them. */
async function mayHaveExact(scope: Scope, url: URL, bare: string): Promise<boolean> {
  const reading = readingOf(scope.db);
  if (!reading) return true;
  const from = sql`(data ->> 'from')`;
  const shapes = await sharedRead(
    scope,
    (db) =>
      queryRows<{ shape: string }>(
        db,
        sql`select distinct split_part(${from}, '?', 1) || regexp_replace(substring(${from} from '[?].*'), '=[^&]*', '', 'g') as shape
      from ${heads} where stage = ${scope.stage} and type = ${REDIRECT} and ${from} like '%?%'`,
      ),
    () => [QUERY_REDIRECTS],
  );
  const names = shapes
    .filter(({ shape }) => shape.startsWith(`${bare}?`))
    .flatMap(({ shape }) => [...new URLSearchParams(shape.slice(bare.length)).keys()]);
  for (const name of names) reading.parameters.add(name);
  return names.some((name) => url.searchParams.has(name));
}

/** An address as a redirect would start from it: with its query, and without. */
export function spellingsOf({ root }: Scope, url: URL): [string, string] {
  const exact = spellPath(
    Object.assign(new URL(url), { pathname: url.pathname.slice(root.basePath.length) }),
  );
  return [exact, exact.replace(/\?.*/s, "")];
}

/** The stage's redirects that start from any of these, on whichever website. */
export async function findRedirects(
  { db, model, stage }: Scope,
  spellings: readonly string[],
): Promise<Head[]> {
  // This is the expression that the field's index has.
  const key = sortKeyOf(columnOf(typeNamed(model, REDIRECT), "from"), "heads")?.value;
  const starts = spellings.map((one) => [...one].slice(0, 200).join(""));
  const found = await sharedRead(
    { db, stage },
    (from) =>
      from
        .select()
        .from(heads)
        .where(
          and(
            eq(heads.stage, stage),
            eq(heads.type, REDIRECT),
            sql`${key} = any(${sql.param(starts)}::text[])`,
          ),
        ),
    () => spellings.map(topic.redirect),
  );
  const wanted = new Set<unknown>(spellings);
  return found.filter(({ data }) => wanted.has(data.from));
}

/** Where a redirect leads a visitor who has asked for `url`. Undefined while its entry has no address. */
export function destinationOf(
  { model, root }: Scope,
  data: Values,
  findTarget: FindTarget,
  url: URL,
): URL | undefined {
  const { to } = toProps(typeNamed(model, REDIRECT).fields, data, findTarget) as { to: Link | null };
  if (!to) return undefined;
  const isTypedPath =
    to.title === null && to.href.startsWith("/") && !`${to.href}/`.startsWith(`${root.basePath}/`);
  return new URL((isTypedPath ? root.basePath : "") + to.href, url);
}
