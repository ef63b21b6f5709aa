import type { Review } from "#lib/review/review";

export const REVIEW_STATES = {
  waiting: "Waiting",
  approved: "Approved",
  "sent-back": "Sent back",
  withdrawn: "Withdrawn",
};

export function describeReview({ state, askerName, reviewerName }: Review): string {
  if (state === "waiting") return `${askerName} has asked for approval`;
  return state === "withdrawn"
    ? `${askerName} asked for approval, and that was withdrawn or replaced`
    : `${reviewerName} ${state === "approved" ? "approved it" : "sent it back"}`;
}
