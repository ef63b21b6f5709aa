import { and, eq, getTableColumns, inArray, or, sql } from "drizzle-orm";
import { type Database, isAnyOf } from "#db/database";
import { heads } from "#db/schema/content";
import { isVisible } from "#lib/access/visibility";
import { ASSET } from "#lib/assets/asset";
import { TEMPLATES, type Topic, topic } from "#lib/cache/topics";
import { ownRead, sharedRead } from "#lib/cache/track";
import type { Head } from "#lib/content/heads";
import type { Values } from "#lib/fields/contract";
import { detailLayoutsOf } from "#lib/model/detail-layout";
import { localeFor } from "#lib/model/locale";
import type { Model } from "#lib/model/model";
import type { Scope } from "#lib/operations/scope";
import { groupIn } from "#lib/translations/queries";
import { type Address, addressOf, type Trail, trailIn } from "./addresses";

/** What a link to an entry is made of. The head has its data only where an address or a picture needs that. */
export interface Place {
  readonly head: Head;
  readonly isVisible: boolean;
  /** For a page. */
  readonly address: Address | undefined;
  /** A page has that of its website. */
  readonly locale: string | undefined;
}

type Row = Head & { isVisible: boolean; trail: Trail | null };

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
  const { model, stage } = scope;
  if (ids.length + originals.length === 0) return [];
  const withData = typesNeedingData(model);
  const select = (db: Database): Promise<Row[]> =>
    db
      .select({
        ...getTableColumns(heads),
        data: sql<Values>`case when ${inArray(heads.type, withData)} then ${heads.data} else '{}' end`,
        isVisible: isVisible(scope, stage),
        trail: trailIn("heads"),
      })
      .from(heads)
      .where(and(eq(heads.stage, stage), or(isAnyOf(heads.id, ids), isAnyOf(groupIn("heads"), originals))))
      .orderBy(sql`${heads.translationGroup} nulls first`, heads.id);
  const topicsOf = ({ id, type, trail }: Row): Topic[] => [
    withData.includes(type) ? topic.entry(id) : topic.place(id),
    ...(trail ?? []).map(([above]) => topic.place(above)),
    ...(detailLayoutsOf(model, type).length > 0 ? [TEMPLATES] : []),
  ];
  const rows = await (isOwn ? ownRead : sharedRead)(scope, select, (found) => [
    ...ids.map(topic.place),
    ...originals.map(topic.versions),
    ...found.flatMap(topicsOf),
  ]);
  return rows.map(({ trail, isVisible, ...head }) => {
    const address = addressOf({ ...head, trail });
    const locale = address ? localeFor(model.locales, address.language) : (head.locale ?? undefined);
    return { head, isVisible, address, locale };
  });
}

function typesNeedingData({ layouts }: Model): string[] {
  const routed = [...layouts.values()].flatMap(({ detail }) =>
    typeof detail?.route === "object" ? detail.entity.key : [],
  );
  return [ASSET, ...routed];
}
