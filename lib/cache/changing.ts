import { type SQL, sql } from "drizzle-orm";
import { heads } from "#db/schema/content";
import { idsOf } from "#lib/content/point-heads";
import { ownedTypes } from "#lib/model/entry-type";
import type { Caller } from "#lib/operations/operation";
import { findTrails } from "#lib/pages/addresses";
import { PAGE } from "#lib/pages/page-data";
import { findTemplates } from "#lib/pages/templates";
import { LIVE } from "#lib/publishing/stages";
import { withDescendants } from "#lib/publishing/with-descendants";
import { areVersionsOf } from "#lib/translations/versions";
import { expire } from "./change-log";
import { facetsOf, readStandings, type Standing } from "./facets";
import { EVERYTHING, REACH, TEMPLATES, type Topic, topic } from "./topics";

/** A change of more entries drops every page, which is quicker than finding those that it concerns. */
const MOST_ENTRIES = 5000;

type Ids = readonly string[] | SQL;

/** Runs work that changes these entries on a stage, and records for the caches what has changed. `ids` may be a query. */
export async function changing<Result>(
  caller: Caller,
  stage: string,
  ids: Ids,
  work: () => Promise<Result>,
): Promise<Result> {
  if (stage !== LIVE) return work();
  const before = await standingsOf(caller, ids);
  const result = await work();
  const after = before && (await standingsOf(caller, idsOf(before)));
  await expire(caller, before && after ? await topicsBetween(caller, before, after) : [EVERYTHING]);
  return result;
}

/** After the access rules of these originals have changed: to a visitor, it is as if all their versions came or went. */
export async function recordRuleChange(caller: Caller, originals: readonly string[]): Promise<void> {
  if (originals.length === 0) return;
  const versions = await caller.db.select({ id: heads.id }).from(heads).where(areVersionsOf(LIVE, originals));
  const ruled = await standingsOf(caller, await withDescendants(caller, LIVE, idsOf(versions), false));
  await expire(
    caller,
    ruled
      ? [...(await topicsBetween(caller, [], ruled)), ...(await topicsOfReach(caller, ruled))]
      : [EVERYTHING],
  );
}

/** Undefined when they are too many. */
async function standingsOf(caller: Caller, ids: Ids): Promise<Standing[] | undefined> {
  const query =
    "length" in ids ? sql`select unnest(${sql.param(ids.slice(0, MOST_ENTRIES + 1))}::uuid[])` : ids;
  const standings = await readStandings(caller, query, MOST_ENTRIES + 1);
  return standings.length > MOST_ENTRIES ? undefined : standings;
}

async function topicsBetween(
  caller: Caller,
  before: readonly Standing[],
  after: readonly Standing[],
): Promise<Topic[]> {
  const earlier = new Map(before.map((standing) => [standing.id, standing]));
  const topics: Topic[] = [];
  const moved: Standing[] = [];
  for (const now of after) {
    const then = earlier.get(now.id) ?? { id: now.id, head: null, former: [] };
    const [old, current] = [facetsOf(caller.model, then), facetsOf(caller.model, now)];
    topics.push(...[...old.keys(), ...current.keys()].filter((one) => old.get(one) !== current.get(one)));
    for (const { head } of [then, now]) if (head) topics.push(topic.entry(now.id), topic.type(head.type));
    if (then.head && now.head && then.head.parent !== now.head.parent) moved.push(now);
  }
  // Nothing has recorded the owners above an owned entry, and their rules hold for it.
  const isOwner = ({ head }: Standing): boolean =>
    ownedTypes(caller.model.types.get(head?.type ?? "") ?? { fields: {} }).length > 0;
  return moved.some(isOwner) ? [EVERYTHING] : [...topics, ...(await topicsOfReach(caller, moved))];
}

/** What changes when other rules may now hold for the pages below these. */
async function topicsOfReach(caller: Caller, tops: readonly Standing[]): Promise<Topic[]> {
  const pages = new Set(idsOf(tops.filter(({ head }) => head?.own)));
  if (pages.size === 0) return [];
  const scope = { ...caller, stage: LIVE };
  const templates = await findTrails(scope, idsOf(await findTemplates(scope)));
  const holdsTemplate = templates.some(({ trail }) => trail.some(([id]) => pages.has(id)));
  return [REACH, topic.type(PAGE), ...(holdsTemplate ? [TEMPLATES] : [])];
}
