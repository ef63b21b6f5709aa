import { and, desc, eq, sql } from "drizzle-orm";
import { z } from "zod";
import { heads, revisions } from "#db/schema/content";
import { authorId, may } from "#lib/operations/actor";
import { defineQuery } from "#lib/operations/operation";
import { listPlans, type PlanSummary } from "#lib/plans/list-plans";
import { DRAFT, LIVE } from "#lib/publishing/stages";
import { statusIn } from "#lib/publishing/status-query";
import { isOutdated } from "#lib/translations/queries";
import { findAcrossTypes, type Found } from "./summaries";

const LISTED = 10;

export interface Dashboard {
  /** What the actor has worked on, and is not published as it stands. */
  readonly mine: readonly Found[];
  readonly recent: readonly Found[];
  /** Translations whose source has changed. */
  readonly outdated: readonly Found[];
  /** Those that have failed too. */
  readonly scheduled: readonly PlanSummary[];
}

export const readDashboard = defineQuery({
  input: z.object({}),
  permission: "author",
  async run(_input, context): Promise<Dashboard> {
    const newest = (...conditions: Parameters<typeof and>): Promise<Found[]> =>
      findAcrossTypes(context, and(eq(heads.stage, DRAFT), ...conditions), [desc(heads.updatedAt)], LISTED);
    const hasMyWork = sql`${heads.id} in (
      select own.entry_id from ${revisions} own
      left join ${heads} live on live.stage = ${LIVE} and live.entry_id = own.entry_id
      where own.author_id = ${authorId(context.actor)} and own.created_at > coalesce(live.updated_at, '-infinity'))`;
    const plans = may(context.actor, "read") ? await listPlans(context, {}) : [];
    return {
      mine: await newest(hasMyWork, sql`${statusIn()} <> 'published'`),
      recent: await newest(),
      outdated: await newest(isOutdated()),
      scheduled: plans.filter(({ state }) => state !== "open"),
    };
  },
});
