import { and, or, sql } from "drizzle-orm";
import { heads } from "#db/schema/content";
import type { Head } from "#lib/content/heads";
import { spellPath } from "#lib/fields/path/index";
import { toProps } from "#lib/fields/values";
import { type Model, typeNamed } from "#lib/model/model";
import { system } from "#lib/operations/actor";
import type { Scope } from "#lib/operations/scope";
import { locationFrom } from "#lib/pages/addresses";
import { columnOf } from "#lib/queries/columns";
import { findTargetsIn } from "#lib/queries/entry";
import { isSelected } from "#lib/queries/find-entries";
import { sortKeyOf } from "#lib/queries/order";
import type { Link } from "#lib/fields/link/index";

export const REDIRECT = "redirect";
export const REDIRECTS_MODULE = "footlight-redirects";

/** A site without the module may have an entity of its own by that name. */
export const hasRedirects = ({ modules }: Model): boolean => modules.has(REDIRECTS_MODULE);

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
  const { db, model, stage, root, website } = scope;
  if (!hasRedirects(model) || (isExact && !url.search)) return undefined;
  const type = typeNamed(model, REDIRECT);
  const exact = spellPath(
    Object.assign(new URL(url), { pathname: url.pathname.slice(root.basePath.length) }),
  );
  const spellings = isExact ? [exact] : [exact, exact.replace(/\?.*/s, "")];
  // This is the expression that the field's index has.
  const key = sortKeyOf(columnOf(type, "from"), "heads")?.value;
  const found = await db
    .select()
    .from(heads)
    .where(
      and(
        isSelected(
          { ...scope, actor: system },
          { type, stage, where: { from: { in: spellings }, or: [{ website: null }, { website }] } },
        ),
        or(...spellings.map((one) => sql`${key} = left(${one}, 200)`)),
      ),
    );
  const precision = ({ data }: Head): number =>
    2 * Number(data.from === exact) + Number(Boolean(data.website));
  const [best] = found.sort((a, b) => precision(b) - precision(a));
  if (!best) return undefined;
  const findTarget = await findTargetsIn(scope, [{ fields: type.fields, values: best.data }]);
  const { to } = toProps(type.fields, best.data, findTarget) as { to: Link | null };
  if (!to) return undefined;
  const isTypedPath =
    to.title === null && to.href.startsWith("/") && !`${to.href}/`.startsWith(`${root.basePath}/`);
  const target = new URL((isTypedPath ? root.basePath : "") + to.href, url);
  if (!target.search && best.data.from !== exact) target.search = url.search;

  return { status: best.data.isTemporary === true ? 302 : 301, location: locationFrom(url, target) };
}
