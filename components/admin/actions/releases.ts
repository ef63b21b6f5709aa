"use server";

import { publishPlan } from "#lib/plans/carry-out";
import { addToPlan, aimPlan, namePlan, removeFromPlan, removePlan } from "#lib/plans/gather";
import { listPlans } from "#lib/plans/list-plans";
import { scheduleEntry, schedulePlan, unschedulePlan } from "#lib/plans/schedule";
import { rollBack } from "#lib/publishing/roll-back";
import { actionFor } from "#lib/server/perform";

export const listPlansAction = actionFor(listPlans);
export const namePlanAction = actionFor(namePlan);
export const aimPlanAction = actionFor(aimPlan);
export const addToPlanAction = actionFor(addToPlan);
export const removeFromPlanAction = actionFor(removeFromPlan);
export const removePlanAction = actionFor(removePlan);
export const schedulePlanAction = actionFor(schedulePlan);
export const unschedulePlanAction = actionFor(unschedulePlan);
export const scheduleEntryAction = actionFor(scheduleEntry);
export const publishPlanAction = actionFor(publishPlan);
export const rollBackAction = actionFor(rollBack);
