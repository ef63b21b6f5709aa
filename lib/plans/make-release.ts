import { eq } from "drizzle-orm";
import { z } from "zod";
import { plans } from "#db/schema/plans";
import { holdDrafts } from "#lib/content/heads";
import { entryId } from "#lib/content/ids";
import { lockTree } from "#lib/content/tree";
import type { Impact } from "#lib/impact/impact";
import { tryOut } from "#lib/impact/measure";
import { defineOperation, defineQuery } from "#lib/operations/operation";
import { refuseInput } from "#lib/operations/refusal";
import { publish } from "#lib/publishing/publish";
import type { Release } from "#lib/publishing/release";
import { DRAFT, publicStage, stageNamed } from "#lib/publishing/stages";
import { publishPlan } from "./carry-out";
import { addPlan, addToPlan } from "./gather";
import { schedulePlan } from "./schedule";

const input = z.object({
  stage: publicStage,
  publish: z.array(entryId),
  unpublish: z.array(entryId),
  at: z.date().optional(),
});

/** Publishes some entries and unpublishes others in one release, now or at a time. A time that has passed means now. */
export const makeRelease = defineOperation({
  input,
  permission: "publish",
  async run({ stage, at, ...ids }, context): Promise<Release | { id: string; at: Date }> {
    const [subject = refuseInput("publish", "Name an entry to publish or to unpublish.")] = [
      ...ids.publish,
      ...ids.unpublish,
    ];
    const doubled = ids.unpublish.find((id) => ids.publish.includes(id));
    if (doubled) refuseInput("unpublish", `The entry ${doubled} is to be published too.`);
    const { name } = stageNamed(context, stage);
    const isLater = at !== undefined && at > context.now;
    if (!isLater && ids.unpublish.length === 0) return publish(context, { ids: ids.publish, stage });
    await lockTree(context);
    await holdDrafts(context.db, [subject]);
    const { id } = await addPlan(context, { subject, stage: name, backTo: name });
    for (const action of ["publish", "unpublish"] as const) {
      if (ids[action].length > 0) await addToPlan(context, { id, action, ids: ids[action] });
    }
    if (isLater) return schedulePlan(context, { id, at }).then(() => ({ id, at }));
    const release = await publishPlan(context, { id });
    await context.db.delete(plans).where(eq(plans.id, id));
    return release;
  },
});

/** What `makeRelease` would do. It changes nothing. */
export const previewRelease = defineQuery({
  input,
  permission: "publish",
  async run(release, context): Promise<Impact> {
    const selection = { ids: [...release.publish, ...release.unpublish] };
    const options = { selection, source: DRAFT, limit: Infinity };
    return (await tryOut(context, options, (trial) => makeRelease(trial, release))).impact;
  },
});
