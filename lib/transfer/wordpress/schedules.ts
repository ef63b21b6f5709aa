import { and, eq } from "drizzle-orm";
import { isAnyOf } from "#db/database";
import { heads } from "#db/schema/content";
import { importedEntries } from "#db/schema/imports";
import { planItems, plans } from "#db/schema/plans";
import { idsOf } from "#lib/content/point-heads";
import { inTransaction } from "#lib/operations/transaction";
import { removePlan } from "#lib/plans/gather";
import { DRAFT } from "#lib/publishing/stages";
import type { Migration } from "./migration";
import { placeOfItem } from "./survey";

/**
 * Takes back the schedules of earlier imports: for what is no longer to be public and, if this import publishes, for
 * all of its items, which then follow the export. It gives the entries that those schedules held.
 */
export async function withdrawSchedules(
  { caller, survey, reporter }: Migration,
  isPublishing: boolean,
): Promise<string[]> {
  const scheduled = await caller.db
    .select({ plan: plans.id, entry: importedEntries.entry })
    .from(plans)
    .innerJoin(importedEntries, and(eq(importedEntries.entry, plans.subject), importedEntries.isReleased))
    .innerJoin(
      heads,
      and(
        eq(heads.stage, DRAFT),
        eq(heads.id, importedEntries.entry),
        eq(heads.revision, importedEntries.revision),
      ),
    )
    .innerJoin(
      planItems,
      and(eq(planItems.plan, plans.id), eq(planItems.entry, plans.subject), eq(planItems.action, "publish")),
    )
    .where(eq(plans.state, "scheduled"));
  const planOf = new Map(scheduled.map(({ entry, plan }) => [entry, plan]));
  const held: string[] = [];
  for (const known of survey.items) {
    const id = planOf.get(known.entry);
    if (!id || !(isPublishing || known.shownFrom === Infinity)) continue;
    const ids = idsOf(
      await caller.db.select({ id: planItems.entry }).from(planItems).where(eq(planItems.plan, id)),
    );
    held.push(...ids);
    if (known.shownFrom === Infinity)
      reporter.note({
        place: placeOfItem(survey.spool.read(known)),
        entry: known.entry,
        message: "It is no longer scheduled in WordPress, and so not here either.",
      });
    if (reporter.run.isDryRun) continue;
    await inTransaction(caller, async (inner) => {
      await removePlan(inner, { id });
      await inner.db
        .update(importedEntries)
        .set({ isReleased: false })
        .where(isAnyOf(importedEntries.entry, ids));
    });
  }
  return held;
}
