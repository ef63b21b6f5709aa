"use server";

import {
  confirmableAddToPlan,
  confirmableAimPlan,
  confirmablePublishPlan,
  confirmableRemoveFromPlan,
  confirmableRollBack,
  confirmableScheduleEntry,
  confirmableSchedulePlan,
} from "#lib/impact/operations";
import { namePlan, removePlan } from "#lib/plans/gather";
import { listPlans } from "#lib/plans/list-plans";
import { unschedulePlan } from "#lib/plans/schedule";
import { actionFor } from "#lib/server/perform";

export const listPlansAction = actionFor(listPlans);
export const namePlanAction = actionFor(namePlan);
export const aimPlanAction = actionFor(confirmableAimPlan);
export const addToPlanAction = actionFor(confirmableAddToPlan);
export const removeFromPlanAction = actionFor(confirmableRemoveFromPlan);
export const removePlanAction = actionFor(removePlan);
export const schedulePlanAction = actionFor(confirmableSchedulePlan);
export const unschedulePlanAction = actionFor(unschedulePlan);
export const scheduleEntryAction = actionFor(confirmableScheduleEntry);
export const publishPlanAction = actionFor(confirmablePublishPlan);
export const rollBackAction = actionFor(confirmableRollBack);
