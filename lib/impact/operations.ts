import { deleteEntries } from "#lib/content/delete";
import { publishPlan } from "#lib/plans/carry-out";
import { addToPlan, aimPlan, removeFromPlan } from "#lib/plans/gather";
import { getPlan, itemsOf } from "#lib/plans/plan";
import { scheduleEntry, schedulePlan } from "#lib/plans/schedule";
import { promote } from "#lib/publishing/promote";
import { publish } from "#lib/publishing/publish";
import { publishMove } from "#lib/publishing/publish-move";
import { entriesOfRelease, rollBack } from "#lib/publishing/roll-back";
import { DRAFT, LIVE, stageNamed, stagesUpTo } from "#lib/publishing/stages";
import { unpublish } from "#lib/publishing/unpublish";
import { confirmable } from "./confirm";
import type { MeasureOptions } from "./measure";

// The admin changes a stage only through these. Each says what its author has selected.

export const confirmablePublish = confirmable(publish, "publish", ({ ids }) => ({
  selection: { ids },
  source: DRAFT,
}));

export const confirmablePromote = confirmable(promote, "publish", ({ ids, stage = LIVE }, context) => ({
  selection: { ids },
  source: stagesUpTo(context, stage).at(-2)?.name,
}));

export const confirmablePublishMove = confirmable(publishMove, "publish", ({ id }) => ({
  selection: { ids: [id] },
}));

export const confirmableUnpublish = confirmable(unpublish, "publish", ({ ids }) => ({ selection: { ids } }));

export const confirmableDelete = confirmable(deleteEntries, "delete", ({ ids }) => ({ selection: { ids } }));

export const confirmableRollBack = confirmable(
  rollBack,
  "publish",
  async ({ number, stage = LIVE }, context) => {
    const { name } = stageNamed(context, stage);
    return { selection: { ids: await entriesOfRelease(context, name, number), stage: name } };
  },
);

export const confirmablePublishPlan = confirmable(publishPlan, "publish", async ({ id }, context) => ({
  selection: { ids: await itemsOf(context, await getPlan(context, id)) },
  source: DRAFT,
}));

/** These change no stage now. If they leave a plan scheduled, they report what it will do. */
const planned = (): MeasureOptions => ({ selection: { ids: [] } });

export const confirmableScheduleEntry = confirmable(scheduleEntry, "publish", planned);
export const confirmableSchedulePlan = confirmable(schedulePlan, "publish", planned);
export const confirmableAddToPlan = confirmable(addToPlan, "publish", planned);
export const confirmableRemoveFromPlan = confirmable(removeFromPlan, "publish", planned);
export const confirmableAimPlan = confirmable(aimPlan, "publish", planned);
