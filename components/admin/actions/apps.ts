"use server";

import { runBulk } from "#lib/apps/bulk";
import { readListed } from "#lib/apps/listed";
import { checkActionForm, runAction } from "#lib/apps/run-action";
import { listMatching } from "#lib/apps/table";
import { listBranches } from "#lib/apps/tree";
import { retryRun } from "#lib/jobs/runs";
import { runJobNow } from "#lib/jobs/schedule";
import { listChoices } from "#lib/queries/choices";
import { actionFor } from "#lib/server/perform";

export const listBranchesAction = actionFor(listBranches);
export const listChoicesAction = actionFor(listChoices);
export const listMatchingAction = actionFor(listMatching);
export const readListedAction = actionFor(readListed);

export const checkActionFormAction = actionFor(checkActionForm);
export const runActionAction = actionFor(runAction);
export const runBulkAction = actionFor(runBulk);
export const runJobNowAction = actionFor(runJobNow);
export const retryRunAction = actionFor(retryRun);
