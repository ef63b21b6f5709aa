import { and, ne, arrayOverlaps } from "drizzle-orm";
import { roles } from "#db/schema/access";
import { EVERYTHING } from "#lib/cache/topics";
import { sharedRead } from "#lib/cache/track";
import type { Head, Judged } from "#lib/content/heads";
import { idsOf } from "#lib/content/point-heads";
import type { Scope } from "#lib/operations/scope";
import type { Shown } from "#lib/pages/visit";
import { ADMIN_AREA, EVERY, holds, partsOf } from "./grants";
import { findRulesOver } from "./rules";
import { findHidden } from "./visibility";

/** Why a visitor does not get a page: they must sign in to an area, their role there falls short, or nobody gets it. */
export type Gate =
  | { readonly status: 401 | 403; readonly area: string }
  | { readonly status: 404; readonly lineage: readonly Head[] };

/** Undefined when the visitor may see the page, and the entry that it shows. */
export async function findGate(scope: Scope, { lineage, entry }: Shown): Promise<Gate | undefined> {
  const { actor, model, stage } = scope;
  const shown: (Head & Judged)[] = [...lineage.slice(-1), ...(entry ? [entry.head] : [])];
  if (shown.every(({ isVisible }) => isVisible)) return undefined;
  if ((await findHidden(scope, stage, idsOf(shown))).size === 0) return undefined;

  const rules = [...(await findRulesOver(scope, lineage)), ...(await findRulesOver(scope, shown.slice(1)))];
  const unmet = rules
    .map(({ visitors }) => visitors)
    .find((ids) => ids && !ids.some((id) => actor.roles.includes(id)));
  const unread = shown.find(({ type }) => !holds(actor, "read", type));
  const admitted = unmet ?? (unread ? await findReaders(scope, unread.type) : []);
  const areas = admitted.map((id) => partsOf(id)[0]).filter((key) => model.areas.has(key));
  const area = areas.find((key) => !actor.roles.includes(key)) ?? areas[0];
  if (area === undefined) return { status: 404, lineage: [] };
  return { status: actor.roles.includes(area) ? 403 : 401, area };
}

async function findReaders(scope: Scope, type: string): Promise<string[]> {
  const mayRead = arrayOverlaps(roles.grants, [`${type}:read`, `${EVERY}:read`]);
  return idsOf(
    await sharedRead(
      scope,
      (db) =>
        db
          .select({ id: roles.id })
          .from(roles)
          .where(and(mayRead, ne(roles.area, ADMIN_AREA)))
          .orderBy(roles.id),
      () => [EVERYTHING],
    ),
  );
}
