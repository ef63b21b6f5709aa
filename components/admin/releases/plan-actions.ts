export const PLAN_ACTIONS = { publish: "Publish", unpublish: "Unpublish" };

/** Only code schedules a deletion. */
export type OfferedAction = keyof typeof PLAN_ACTIONS;
