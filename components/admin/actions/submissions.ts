"use server";

import { deleteSubmissions, retryFormActions, startHeldActions } from "#lib/forms/submissions";
import { actionFor } from "#lib/server/perform";

export const deleteSubmissionsAction = actionFor(deleteSubmissions);
export const retryFormActionsAction = actionFor(retryFormActions);
export const startHeldActionsAction = actionFor(startHeldActions);
