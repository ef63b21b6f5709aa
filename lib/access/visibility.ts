import { and, type SQL, sql } from "drizzle-orm";
import { accessRules } from "#db/schema/access";
import { assetOrigins } from "#db/schema/assets";
import { heads } from "#db/schema/content";
import { REACH, TEMPLATES, type Topic, topic } from "#lib/cache/topics";
import { sharedRead } from "#lib/cache/track";
import { areOn, type Head, inTreeOrder, type Judged } from "#lib/content/heads";
import { detailLayoutsOf } from "#lib/model/detail-layout";
import { isAdministrator, isVisitor, nobody } from "#lib/operations/actor";
import type { Caller } from "#lib/operations/operation";
import { PAGE } from "#lib/pages/page-data";
import { DRAFT, LIVE, TRASH } from "#lib/publishing/stages";
import { columnIn, literal, literals } from "#lib/queries/columns";
import { EVERY, holds } from "./grants";

type Viewer = Pick<Caller, "actor" | "model">;
type Limit = "visitors" | "readers" | "writers";

/** What an author reads in place of the title of an entry that is hidden from them. */
export const HIDDEN_TITLE = "A hidden entry";

// Stages, roles and types are literals here, so that a prepared statement keeps one plan.

/**
 * The table `closed`: the entries that a rule keeps from these roles, and whether it reaches the pages below each. An
 * embargo also covers the unpublished assets that were uploaded into those.
 */
function withClosed(limit: Limit, roles: readonly string[], stages: readonly string[]): SQL {
  const covered = sql`select ruled.entry_id, rule.is_subtree from ${accessRules} rule
    join ${heads} ruled on ruled.stage = any(${literals(stages)})
      and coalesce(ruled.translation_group, ruled.entry_id) = rule.entry_id
    where not (${columnIn("rule", limit)} && ${literals(roles)})
    union
    select below.entry_id, true from covered
    join ${heads} below on below.stage = any(${literals(stages)}) and below.parent_id = covered.id
    where covered.reaches or below.type <> ${literal(PAGE)}`;
  const uploads = sql`union all
    select origin.asset_id, false from covered join ${assetOrigins} origin on origin.entry_id = covered.id
    where not exists (select from ${heads} live where live.stage = ${literal(LIVE)} and live.entry_id = origin.asset_id)`;
  return sql`with recursive covered (id, reaches) as (${covered}),
    closed as (table covered ${limit === "readers" ? uploads : sql``})`;
}

/** Whether no rule keeps the entry with this id from these roles. By default, the tree is that of the drafts. */
export function isOpen(id: SQL, limit: Limit, roles: readonly string[], stages = [DRAFT, TRASH]): SQL {
  return sql`${id} not in (${withClosed(limit, roles, stages)} select id from closed)`;
}

/** Whether the access rules let the actor see an entry, whatever its type. */
export function isInReach({ actor }: Viewer, stage: string, id: SQL): SQL {
  if (isAdministrator(actor)) return sql`true`;
  if (!isVisitor(actor)) return isOpen(id, "readers", actor.roles);
  return stage === DRAFT || stage === TRASH ? sql`false` : isOpen(id, "visitors", actor.roles, [stage]);
}

/** A query for the ids that `isInReach` leaves out.  */
export function closedTo({ actor }: Viewer, stage: string): SQL {
  if (isAdministrator(actor)) return sql`select null::uuid as id where false`;
  const closed = isVisitor(actor)
    ? withClosed("visitors", actor.roles, [stage])
    : withClosed("readers", actor.roles, [DRAFT, TRASH]);
  return sql`${closed} select distinct id from closed`;
}

/** Whether the actor sees those entries of a type that no rule closes. */
export function isVisibleType(viewer: Viewer, stage: string, key: string): SQL {
  if (isVisitor(viewer.actor) && (stage === DRAFT || stage === TRASH)) return sql`false`;
  return sql`(${isReadableType(viewer, sql`${key}::text`)} and ${hasOpenTemplate(viewer, stage, sql`${key}::text`)})`;
}

export function isReadableType({ actor, model }: Viewer, type: SQL): SQL {
  if (holds(actor, "read", EVERY)) return sql`true`;
  return sql`${type} = any(${literals([...model.types.keys()].filter((key) => holds(actor, "read", key)))})`;
}

/** To a visitor, entries are below their templates. So a type is closed when all of those are in closed subtrees. */
function hasOpenTemplate({ actor, model }: Viewer, stage: string, type: SQL): SQL {
  const details = [...model.layouts.values()].flatMap(({ key, detail }) =>
    detail ? { key, shows: detail.entity.key } : [],
  );
  if (!isVisitor(actor) || details.length === 0) return sql`true`;
  return sql`${type} not in (${withClosed("visitors", actor.roles, [stage])}
    select detail.shows from ${heads} template
    join unnest(${literals(details.map(({ key }) => key))}, ${literals(details.map(({ shows }) => shows))}) detail (layout, shows)
      on template.data ->> 'layout' = detail.layout
    where template.stage = ${literal(stage)} and template.type = ${literal(PAGE)}
    group by detail.shows having bool_and(template.entry_id in (select id from closed where reaches)))`;
}

/** Whether the actor may see the row of heads with this name. Every list, link and lookup asks this. */
export function isVisible(viewer: Viewer, stage: string, table = "heads"): SQL<boolean> {
  if (isAdministrator(viewer.actor)) return sql`true`;
  const [id, type] = [columnIn(table, "entry_id"), columnIn(table, "type")];
  return sql`(${isReadableType(viewer, type)} and ${isInReach(viewer, stage, id)} and ${hasOpenTemplate(viewer, stage, type)})`;
}

/** The title in a row of heads, for a message that must name an entry which the actor may not see. */
export function titleFor(viewer: Viewer, stage: string, table = "heads"): SQL<string> {
  return sql`(case when ${isVisible(viewer, stage, table)} then ${columnIn(table, "title")} else ${HIDDEN_TITLE} end)`;
}

/** Those of the entries that are on the stage, and that the actor may see. */
export async function findVisible(caller: Caller, stage: string, ids: readonly string[]): Promise<Head[]> {
  if (ids.length === 0) return [];
  return sharedRead(
    { db: caller.db, stage },
    (db) =>
      db
        .select()
        .from(heads)
        .where(and(areOn(stage, ids), isVisible(caller, stage)))
        .orderBy(...inTreeOrder),
    (found) => topicsOfLookUp(caller, ids, found),
  );
}

/** What it depends on which of these entries the actor is given. */
function topicsOfLookUp({ model }: Viewer, ids: readonly string[], found: readonly Head[]): Topic[] {
  const isShort = found.length < new Set(ids).size;
  const isInTree = found.some(({ type }) => model.types.get(type)?.isPage);
  const isRouted = found.some(({ type }) => detailLayoutsOf(model, type).length > 0);
  return [
    ...ids.map(topic.entry),
    ...(isShort || isInTree ? [REACH] : []),
    ...(isShort || isRouted ? [TEMPLATES] : []),
  ];
}

/** The ids alone of those that `findVisible` gives. */
export async function findVisibleIds(
  caller: Caller,
  stage: string,
  ids: readonly string[],
): Promise<Set<string>> {
  if (ids.length === 0) return new Set();
  const rows = await caller.db
    .select({ id: heads.id })
    .from(heads)
    .where(and(areOn(stage, ids), isVisible(caller, stage)));
  return new Set(rows.map(({ id }) => id));
}

/** The ids of those that are on the stage, and fail a test. By default it is whether the actor may see them. */
export async function findHidden(
  caller: Caller,
  stage: string,
  ids: readonly string[],
  test: SQL = isVisible(caller, stage),
): Promise<Set<string>> {
  if (ids.length === 0 || isAdministrator(caller.actor)) return new Set();
  const rows = await sharedRead(
    { db: caller.db, stage },
    (db) =>
      db
        .select({ id: heads.id })
        .from(heads)
        .where(and(areOn(stage, ids), sql`not ${test}`)),
    () => topicsOfLookUp(caller, ids, []),
  );
  return new Set(rows.map(({ id }) => id));
}

/** The ids of the pages that a rule keeps from the actor. They lend neither titles nor sections to those below. */
export async function findOutOfReach(
  caller: Caller,
  stage: string,
  pages: readonly (Head & Judged)[],
): Promise<Set<string>> {
  const idsWith = (verdict?: boolean): string[] =>
    pages.filter((page) => page.isInReach === verdict).map(({ id }) => id);
  const unjudged = idsWith(undefined);
  const found =
    unjudged.length > 0
      ? await findHidden(caller, stage, unjudged, isInReach(caller, stage, columnIn("heads", "entry_id")))
      : [];
  return new Set([...idsWith(false), ...found]);
}

/** The ids of those drafts that an embargo keeps from anyone. */
export function findEmbargoed(caller: Caller, ids: readonly string[]): Promise<Set<string>> {
  return findHidden(
    { ...caller, actor: nobody },
    DRAFT,
    ids,
    isOpen(columnIn("heads", "entry_id"), "readers", []),
  );
}
