import { type SQL, sql } from "drizzle-orm";
import { heads } from "#db/schema/content";

import { ASSET } from "#lib/assets/asset";
import { TEMPLATES, type Topic, topic } from "#lib/cache/topics";
import { ownRead, sharedRead } from "#lib/cache/track";
import type { Head } from "#lib/content/heads";

import { detailLayoutsOf } from "#lib/model/detail-layout";
import { localeFor } from "#lib/model/locale";
import type { Model } from "#lib/model/model";
import type { Scope } from "#lib/operations/scope";
import { literal, literals } from "#lib/queries/columns";
import { defineStatement } from "#lib/queries/statement";
import { groupIn } from "#lib/translations/queries";
import { type Address, addressOf, type Trail, trailIn } from "./addresses";
import { headAsJson, type LineageRow, toHead } from "./lineage";

/** What a link to an entry is made of. The head has its data only where an address or a picture needs that. */
export interface Place {
  readonly head: Head;
  readonly isVisible: boolean;
  /** For a page. */
  readonly address: Address | undefined;
  /** A page has that of its website. */
  readonly locale: string | undefined;
}

interface Row {
  readonly head: LineageRow;
  readonly trail: Trail | null;
}

const lookUp = defineStatement<{ ids: readonly string[]; originals: readonly string[] }, Row>((scope) => {
  // The planner can't see into a subquery, so a prepared statement keeps one plan.
  const anyOf = (name: string): SQL => sql`any((select ${sql.placeholder(name)}::uuid[])::uuid[])`;
  const data = sql`case when type = any(${literals(typesNeedingData(scope.model))}) then data else '{}' end`;
  return sql`select ${headAsJson(scope, data)} as head, ${trailIn("heads")} as trail from ${heads}
    where stage = ${literal(scope.stage)} and (entry_id = ${anyOf("ids")} or ${groupIn("heads")} = ${anyOf("originals")})
    order by translation_group nulls first, entry_id`;
});

/**
 * Those of the entries that the stage has, and the translations of `originals`, in one statement. Originals come first,
 * then the oldest. `isOwn` says that no other page will ask for the same.
 */
export async function findPlaces(
  scope: Scope,
  ids: readonly string[],
  originals: readonly string[],
  { isOwn = false } = {},
): Promise<Place[]> {
  const { model } = scope;
  if (ids.length + originals.length === 0) return [];
  const withData = typesNeedingData(model);
  const topicsOf = ({ head: { id, type }, trail }: Row): Topic[] => [
    withData.includes(type) ? topic.entry(id) : topic.place(id),
    ...(trail ?? []).map(([above]) => topic.place(above)),
    ...(detailLayoutsOf(model, type).length > 0 ? [TEMPLATES] : []),
  ];
  const rows = await (isOwn ? ownRead : sharedRead)(
    scope,
    (db) => lookUp(scope, db, { ids, originals }),
    (found) => [...ids.map(topic.place), ...originals.map(topic.versions), ...found.flatMap(topicsOf)],
  );
  return rows.map(({ trail, head: row }) => {
    const head = toHead(row);
    const address = addressOf({ ...head, trail });
    const locale = address ? localeFor(model.locales, address.language) : (head.locale ?? undefined);
    return { head, isVisible: row.isVisible === true, address, locale };
  });
}

function typesNeedingData({ layouts }: Model): string[] {
  const routed = [...layouts.values()].flatMap(({ detail }) =>
    typeof detail?.route === "object" ? detail.entity.key : [],
  );
  return [ASSET, ...routed];
}
