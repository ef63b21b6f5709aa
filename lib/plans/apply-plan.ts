import { permitReach } from "#lib/access/permit";
import { deleteEntries } from "#lib/content/delete";
import { findHeads } from "#lib/content/heads";
import { idsOf, type Version } from "#lib/content/point-heads";
import type { Context } from "#lib/operations/operation";
import { type Changes, type Release, releaseThrough } from "#lib/publishing/release";
import { DRAFT, stagesBackTo } from "#lib/publishing/stages";
import { changesOn, itemsOf, type Plan } from "./plan";

/** Changes the stages as a plan says, with these versions. The caller holds the locks. */
export async function applyPlan(
  context: Context,
  plan: Plan,
  versions: readonly Version[],
): Promise<Release> {
  const stages = versions.length > 0 ? context.topology.stages : stagesBackTo(context);
  const checkedChanges = async (stage: string): Promise<Changes> => {
    const changes = await changesOn(context, plan, versions, stage);
    await permitReach(context, "publish", changes.remove);
    return changes;
  };
  const release = await releaseThrough(context, stages, checkedChanges, { name: plan.name });
  const doomed = await findHeads(context.db, DRAFT, await itemsOf(context, plan, "delete"));
  if (doomed.length > 0) await deleteEntries(context, { ids: idsOf(doomed) });
  return release;
}
