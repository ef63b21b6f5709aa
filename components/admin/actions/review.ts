"use server";

import { addComment, listComments, resolveThread } from "#lib/review/comments";
import { listReviewers, readApproval } from "#lib/review/read";
import { decideReview, requestReview, withdrawReview } from "#lib/review/review";
import { setApprovalRule } from "#lib/review/rules";
import { actionFor } from "#lib/server/perform";

export const readApprovalAction = actionFor(readApproval);
export const listReviewersAction = actionFor(listReviewers);
export const requestReviewAction = actionFor(requestReview);
export const decideReviewAction = actionFor(decideReview);
export const withdrawReviewAction = actionFor(withdrawReview);
export const setApprovalRuleAction = actionFor(setApprovalRule);

export const listCommentsAction = actionFor(listComments);
export const addCommentAction = actionFor(addComment);
export const resolveThreadAction = actionFor(resolveThread);
