import { sql, type SQL } from "drizzle-orm";
import { NIL } from "uuid";
import { queryRows } from "#db/database";
import { heads } from "#db/schema/content";
import { formerAddresses } from "#db/schema/releases";
import { isInReach } from "#lib/access/visibility";
import { TEMPLATES, topic } from "#lib/cache/topics";
import { noteFailure, ownRead, sharedRead } from "#lib/cache/track";
import type { Head, Judged } from "#lib/content/heads";
import { entryId } from "#lib/content/ids";
import { idsOf } from "#lib/content/point-heads";
import { normalizeSlug } from "#lib/content/slugs";
import type { Detail, Route } from "#lib/model/detail-layout";
import { localeFor } from "#lib/model/locale";
import { type PageParts, typeNamed } from "#lib/model/model";
import { inScope, type Scope } from "#lib/operations/scope";
import { columnIn } from "#lib/queries/columns";
import { toEntries } from "#lib/queries/entry";
import { type Address, findAddresses } from "./addresses";
import { headAsJson, type LineageRow, toHead } from "./lineage";
import { PAGE } from "./page-data";

/** A page with a detail layout. It has no address of its own, and serves its entries below its parent. */
export interface Template {
  readonly id: string;
  readonly detail: Detail;
  readonly parent: string;
  readonly formerParents: readonly string[];
}

export function detailLayoutKeys({ layouts }: PageParts): string[] {
  return [...layouts.values()].filter(({ detail }) => detail).map(({ key }) => key);
}

/** The templates on the stage, the oldest first. */
export async function findTemplates({ db, model, stage }: Scope, only: SQL = sql`true`): Promise<Template[]> {
  const keys = detailLayoutKeys(model);
  if (keys.length === 0) return [];
  const statement = sql`select entry_id as id, parent_id as parent, data->>'layout' as layout,
          array(select parent_id::text from ${formerAddresses} where stage = ${stage} and entry_id = page.entry_id) as "formerParents"
        from ${heads} page where stage = ${stage} and type = ${PAGE} and data->>'layout' = any(${sql.param(keys)}::text[]) and ${only}
        order by entry_id`;
  const rows = await sharedRead(
    { db, stage },
    (from) => queryRows<Omit<Template, "detail"> & { layout: string }>(from, statement),
    () => [TEMPLATES],
  );
  return rows.map((row) => ({ ...row, detail: model.layouts.get(row.layout)?.detail as Detail }));
}

/** The templates on one website that the actor may see. */
export async function findTemplatesOn(
  scope: Scope,
  website: string,
  only: SQL = sql`true`,
): Promise<Template[]> {
  const templates = await findTemplates(
    scope,
    sql`${only} and ${isInReach(scope, scope.stage, columnIn("page", "entry_id"))}`,
  );
  const addresses = await findAddresses(scope.db, scope.stage, idsOf(templates));
  return templates.filter(({ id }) => addresses.get(id)?.website === website);
}

/**
 * Where these entries are shown, by id. Of several templates for a type, one on the scope's website wins. A
 * localized entry needs a template in its own language.
 */
export async function findEntryAddresses(
  scope: Scope,
  entries: readonly Head[],
  templates: readonly Template[],
): Promise<Map<string, Address & { template: string }>> {
  const parents = await findAddresses(
    scope.db,
    scope.stage,
    templates.map(({ parent }) => parent),
  );
  const isNear = ({ parent }: Template): number => Number(parents.get(parent)?.website === scope.website);
  const addresses = new Map<string, Address & { template: string }>();
  for (const template of templates.toSorted((a, b) => isNear(b) - isNear(a))) {
    const base = parents.get(template.parent);
    const { key } = template.detail.entity;
    const language =
      typeNamed(scope.model, key).isLocalized && localeFor(scope.model.locales, base?.language ?? "");
    const own = entries.filter(
      ({ id, type, locale }) => type === key && !addresses.has(id) && (!language || locale === language),
    );
    const paths = own.length > 0 ? await pathsOf(scope, template.detail, own) : [];
    own.forEach(({ id, title }, index) => {
      const path = paths[index];
      if (!base || !path?.length || !path.every((segment) => /^(?!\.\.?$)[^/\\\0]+$/.test(segment))) return;
      addresses.set(id, { ...base, id, title, slugs: [...base.slugs, ...path], template: template.id });
    });
  }
  return addresses;
}

/** A route that fails costs its entries their addresses, and not every page that links to one. */
async function pathsOf(
  scope: Scope,
  { route, entity }: Detail,
  own: Head[],
): Promise<(readonly string[] | null)[]> {
  if (route === "{id}/{slug}") return own.map(({ id, slug }) => (slug ? [id, slug] : [id]));
  if (typeof route !== "object") return own.map(({ slug }) => [slug]);
  const routing = { ...scope, isRouting: true };
  try {
    return await inScope(routing, async () => route.paths(await toEntries(routing, own)));
  } catch (error) {
    noteFailure(scope);
    scope.log.error({ err: error }, `The route of "${entity.key}" failed.`);
    return [];
  }
}

/** The entry that a path below a template's parent names, or once named. */
export async function matchEntry(
  scope: Scope,
  detail: Detail,
  segments: string[],
): Promise<(Head & Judged) | undefined> {
  const { key } = detail.entity;
  const named = nameIn(scope, detail, segments);
  if (!named || ("id" in named && !entryId.safeParse(named.id).success)) return undefined;
  const slug = "id" in named ? "" : normalizeSlug(named.slug);
  const candidates =
    "id" in named ? sql`select ${named.id}::uuid as id, null::int as release` : holdersOf(scope, slug);
  const isInLanguage =
    "id" in named || !typeNamed(scope.model, key).isLocalized ? sql`true` : sql`locale = ${scope.locale}`;
  const rows = await ownRead(
    scope,
    (db) =>
      queryRows<{ id: string; head: LineageRow | null }>(
        db,
        sql`select id, (select ${headAsJson(scope)} from ${heads}
          where stage = ${scope.stage} and entry_id = candidate.id and type = ${key} and ${isInLanguage}) as head
        from (${candidates}) candidate order by release desc nulls first, id`,
      ),
    (found) => [
      topic.address(null, slug),
      TEMPLATES,
      ...found.map(({ id, head }) => (head ? topic.entry : topic.place)(id)),
    ],
  );
  const head = rows.find((row) => row.head)?.head;
  return head ? toHead(head) : undefined;
}

function nameIn(scope: Scope, { route, entity }: Detail, segments: string[]): ReturnType<Route["find"]> {
  const [first = ""] = segments;
  if (route === "{id}/{slug}") return segments.length <= 2 ? { id: first } : undefined;
  if (typeof route !== "object") return segments.length === 1 ? { slug: first } : undefined;
  try {
    return route.find(segments);
  } catch (error) {
    noteFailure(scope);
    return void scope.log.error({ err: error }, `The route of "${entity.key}" failed.`);
  }
}

/** The entries at the top that have a slug, or had it until a release. */
function holdersOf({ stage }: Scope, slug: string): SQL {
  return sql`select entry_id as id, null as release from ${heads} where stage = ${stage} and parent_id is null and slug = ${slug} and slug <> ''
    union all
    select entry_id, release from ${formerAddresses} where stage = ${stage} and parent_id = ${NIL} and slug = ${slug}`;
}
