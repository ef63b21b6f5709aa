import { type SQL, sql } from "drizzle-orm";
import { queryRows } from "#db/database";
import { heads } from "#db/schema/content";
import { formerAddresses } from "#db/schema/releases";
import type { Head } from "#lib/content/heads";
import type { Values } from "#lib/fields/contract";
import type { Model } from "#lib/model/model";
import type { Caller } from "#lib/operations/operation";
import { inheritableNames } from "#lib/pages/inheritance";
import { PAGE, WEBSITE } from "#lib/pages/page-data";
import { layoutOf } from "#lib/pages/page-types";
import { LIVE } from "#lib/publishing/stages";
import { REDIRECT } from "#lib/redirects/follow";
import { originalOf } from "#lib/translations/versions";
import { QUERY_REDIRECTS, TEMPLATES, type Topic, topic, WEBSITES } from "./topics";

/** What other pages can know of an entry on the live stage. */
export interface Standing {
  readonly id: string;
  readonly head:
    | (Pick<Head, "type" | "parent" | "slug" | "title" | "sortKey" | "locale" | "translationGroup"> & {
        /** For a page: its own fields, and the hash of each inheritable section. */
        readonly own: Values | null;
        readonly sections: Readonly<Record<string, string | null>> | null;
        /** For a redirect: where it starts, and the hash of all of it. */
        readonly redirect: readonly [from: unknown, hash: string] | null;
      })
    | null;
  readonly former: readonly (readonly [parent: string, slug: string, release: number])[];
}

/** `ids` is a query for them. */
export function readStandings({ db, model }: Caller, ids: SQL, limit: number): Promise<Standing[]> {
  const isPage = sql`type in (${PAGE}, ${WEBSITE})`;
  return queryRows<Standing>(
    db,
    sql`select given.id,
      (select json_build_object('type', type, 'parent', parent_id, 'slug', slug, 'title', title, 'sortKey', sort_key,
          'locale', locale, 'translationGroup', translation_group,
          'redirect', case when type = ${REDIRECT} then json_build_array(data -> 'from', md5(data::text)) end,
          'own', case when ${isPage} then data - array['sections', 'fields'] end,
          'sections', case when ${isPage} then (select json_object_agg(name, md5(data -> 'sections' ->> name))
            from unnest(${sql.param(inheritableNames(model))}::text[]) name) end)
        from ${heads} where stage = ${LIVE} and entry_id = given.id) as head,
      (select coalesce(json_agg(json_build_array(parent_id, slug, release) order by parent_id, slug), '[]')
        from ${formerAddresses} where stage = ${LIVE} and entry_id = given.id) as former
    from (select * from (${ids}) ids limit ${limit}) given (id)`,
  );
}

/** The topics that an entry bears on, each with what it gives to them. A topic changes when that does. */
export function facetsOf(model: Model, { id, head, former }: Standing): Map<Topic, string> {
  const facets = new Map<Topic, string>();
  const give = (name: Topic, ...values: unknown[]): unknown =>
    facets.set(name, (facets.get(name) ?? "") + JSON.stringify(values));
  for (const [parent, slug, release] of former) give(topic.address(parent, slug), release);
  if (!head) return facets;

  const { type, parent, slug, title, locale, translationGroup } = head;
  const own = head.own ?? {};
  const hosting = type === WEBSITE ? [own.domains, own.prefix, own.language, translationGroup] : [];
  const place = [type, parent, slug, title, locale, hosting, type === WEBSITE && own.noindex];
  give(topic.place(id), place);
  give(topic.versions(originalOf({ id, translationGroup })), place);
  give(topic.address(parent, slug), type, locale);
  if (type === WEBSITE) give(WEBSITES, hosting);
  if (head.redirect) {
    const from = String(head.redirect[0]);
    give(topic.redirect(from), head.redirect);
    if (from.includes("?")) give(QUERY_REDIRECTS, from);
  }
  if (!head.own) return facets;

  const layout = layoutOf(model, own);
  if (layout.detail) give(TEMPLATES, own.layout, parent, former);
  if (parent)
    give(
      topic.menu(parent),
      slug,
      title,
      head.sortKey,
      own.description,
      own.hideInNavigation,
      layout.detail && own.layout,
    );
  for (const [name, hash] of Object.entries(head.sections ?? {})) {
    if (hash && name in layout.sections) give(topic.section(id, name), hash);
  }
  return facets;
}
