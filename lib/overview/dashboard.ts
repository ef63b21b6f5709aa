import { and, desc, eq, inArray, not, sql } from "drizzle-orm";
import { z } from "zod";
import { isAnyOf } from "#db/database";
import { heads, revisions } from "#db/schema/content";
import { reviews } from "#db/schema/review";
import { idsOf } from "#lib/content/point-heads";
import { authorId, may } from "#lib/operations/actor";
import { defineQuery } from "#lib/operations/operation";
import { listPlans, type PlanSummary } from "#lib/plans/list-plans";
import { DRAFT, LIVE } from "#lib/publishing/stages";
import { statusIn } from "#lib/publishing/status-query";
import { findDeliveries } from "#lib/replication/delivery";
import { describeObstacles } from "#lib/replication/describe-delivery";
import { findReadyToPublish, findReviews, type ReviewSummary } from "#lib/review/read";
import { isOutdated } from "#lib/translations/queries";
import { findAcrossTypes, type Found } from "./summaries";

const LISTED = 10;

const panel = z.enum(["mine", "recent", "outdated", "reviews", "ready"]);

/** A list of the dashboard that shows only its newest items. */
export type Panel = z.output<typeof panel>;

export interface Dashboard {
  /** The lists that have more items than they show. */
  readonly cutShort: readonly Panel[];
  /** What the actor has worked on, and is not published as it stands. */
  readonly mine: readonly Found[];
  readonly recent: readonly Found[];
  /** Translations whose source has changed. */
  readonly outdated: readonly Found[];
  /** Requests that the actor can decide, and their own that wait or have been decided since the entry was last published. */
  readonly reviews: readonly ReviewSummary[];
  /** Approved entries that the actor may publish. */
  readonly ready: readonly ReviewSummary[];
  /** A sentence for each instance that gets no releases. */
  readonly obstacles: readonly string[];
  /** Those that have failed too. */
  readonly scheduled: readonly PlanSummary[];
}

export const readDashboard = defineQuery({
  input: z.object({
    /** One list can show more. */
    expanded: panel.optional().catch(undefined),
    limit: z.coerce.number().int().min(LISTED).max(100_000).catch(LISTED),
  }),
  permission: "author",
  async run({ expanded, limit }, context): Promise<Dashboard> {
    const cutShort: Panel[] = [];
    async function list<Item>(name: Panel, find: (count: number) => Promise<Item[]>): Promise<Item[]> {
      const count = name === expanded ? limit : LISTED;
      const found = await find(count + 1);
      if (found.length > count) cutShort.push(name);
      return found.slice(0, count);
    }
    const newest = (name: Panel, ...conditions: Parameters<typeof and>): Promise<Found[]> =>
      list(name, (count) =>
        findAcrossTypes(context, and(eq(heads.stage, DRAFT), ...conditions), [desc(heads.updatedAt)], count),
      );
    const hasMyWork = sql`${heads.id} in (
      select own.entry_id from ${revisions} own
      left join ${heads} live on live.stage = ${LIVE} and live.entry_id = own.entry_id
      where own.author_id = ${authorId(context.actor)} and own.created_at > coalesce(live.updated_at, '-infinity'))`;
    const own = sql`${reviews.asker} is not distinct from ${authorId(context.actor)}`;
    const approvable = [...context.model.types.keys()].filter((key) => may(context.actor, "approve", key));
    const isOpen = sql`not exists (select from ${reviews} later where later.entry_id = reviews.entry_id and later.id > reviews.id)
      and case when state = 'waiting' then ${own} or ${inArray(heads.type, approvable)} else ${own} and state <> 'withdrawn'
        and not exists (select from ${heads} live where live.stage = ${LIVE} and live.entry_id = reviews.entry_id and live.updated_at > decided_at) end`;
    const plans = may(context.actor, "read") ? await listPlans(context, {}) : [];
    const ready = await list("ready", (count) => findReadyToPublish(context, count));
    const isNotReady = not(isAnyOf(reviews.id, idsOf(ready)));
    return {
      cutShort,
      ready,
      obstacles: describeObstacles(await findDeliveries(context, context.topology.stages)),
      mine: await newest("mine", hasMyWork, sql`${statusIn()} <> 'published'`),
      recent: await newest("recent"),
      reviews: await list("reviews", (count) => findReviews(context, and(isOpen, isNotReady), count)),
      outdated: await newest("outdated", isOutdated()),
      scheduled: plans.filter(({ state }) => state !== "open"),
    };
  },
});
