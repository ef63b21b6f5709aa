import { sql, type SQL } from "drizzle-orm";
import { NIL } from "uuid";
import { queryRows } from "#db/database";
import { heads } from "#db/schema/content";
import { formerAddresses } from "#db/schema/releases";
import { isInReach } from "#lib/access/visibility";
import { findHead, type Head } from "#lib/content/heads";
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
  const rows = await queryRows<Omit<Template, "detail"> & { layout: string }>(
    db,
    sql`select entry_id as id, parent_id as parent, data->>'layout' as layout,
          array(select parent_id::text from ${formerAddresses} where stage = ${stage} and entry_id = page.entry_id) as "formerParents"
        from ${heads} page where stage = ${stage} and type = ${PAGE} and data->>'layout' = any(${sql.param(keys)}::text[]) and ${only}
        order by entry_id`,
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
    scope.log.error({ err: error }, `The route of "${entity.key}" failed.`);
    return [];
  }
}

/** The entry that a path below a template's parent names, or once named. */
export async function matchEntry(
  scope: Scope,
  detail: Detail,
  segments: string[],
): Promise<Head | undefined> {
  const { entity } = detail;
  const named = nameIn(scope, detail, segments);
  if (!named) return undefined;
  const id =
    "id" in named
      ? entryId.safeParse(named.id).data
      : await findBySlug(scope, entity.key, normalizeSlug(named.slug));
  const head = id === undefined ? undefined : await findHead(scope.db, scope.stage, id);
  return head?.type === entity.key ? head : undefined;
}

function nameIn({ log }: Scope, { route, entity }: Detail, segments: string[]): ReturnType<Route["find"]> {
  const [first = ""] = segments;
  if (route === "{id}/{slug}") return segments.length <= 2 ? { id: first } : undefined;
  if (typeof route !== "object") return segments.length === 1 ? { slug: first } : undefined;
  try {
    return route.find(segments);
  } catch (error) {
    return void log.error({ err: error }, `The route of "${entity.key}" failed.`);
  }
}

async function findBySlug(
  { db, model, stage, locale }: Scope,
  type: string,
  slug: string,
): Promise<string | undefined> {
  const isOwn = typeNamed(model, type).isLocalized
    ? sql`type = ${type} and locale = ${locale}`
    : sql`type = ${type}`;
  const [found] = await queryRows<{ id: string }>(
    db,
    sql`select entry_id as id, null as release from ${heads}
        where stage = ${stage} and parent_id is null and ${isOwn} and slug = ${slug}
        union all
        select entry_id, release from ${formerAddresses} former join ${heads} using (stage, entry_id)
        where stage = ${stage} and former.parent_id = ${NIL} and former.slug = ${slug} and ${isOwn}
        order by release desc nulls first, id limit 1`,
  );
  return found?.id;
}
