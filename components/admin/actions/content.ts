"use server";

import { copy } from "#lib/content/copy";
import { create } from "#lib/content/create";
import { deleteEntries } from "#lib/content/delete";
import { readDraft, saveDraft } from "#lib/content/draft-state";
import { move } from "#lib/content/move";
import { previewDeletion } from "#lib/content/plan-deletion";
import { purge } from "#lib/content/purge";
import { restore } from "#lib/content/restore";
import { update } from "#lib/content/update";
import { listUsers } from "#lib/content/usage";
import { takingJson } from "#lib/editing/json-input";
import { searchEntries } from "#lib/overview/search-entries";
import { listChildren, searchPages } from "#lib/pages/list-pages";
import { promote } from "#lib/publishing/promote";
import { publish } from "#lib/publishing/publish";
import { publishMove } from "#lib/publishing/publish-move";
import { readStages } from "#lib/publishing/read-stages";
import { unpublish } from "#lib/publishing/unpublish";
import { findUnpublishedTargets } from "#lib/publishing/unpublished-targets";
import { actionFor } from "#lib/server/perform";

export const listChildrenAction = actionFor(listChildren);
export const searchPagesAction = actionFor(searchPages);
export const searchEntriesAction = actionFor(searchEntries);
export const readDraftAction = actionFor(readDraft);
export const listUsersAction = actionFor(listUsers);
export const previewDeletionAction = actionFor(previewDeletion);
export const findUnpublishedTargetsAction = actionFor(findUnpublishedTargets);

export const createAction = actionFor(create);
export const saveDraftAction = takingJson(actionFor(saveDraft));
export const updateAction = actionFor(update);
export const copyAction = actionFor(copy);
export const moveAction = actionFor(move);
export const deleteAction = actionFor(deleteEntries);
export const restoreAction = actionFor(restore);
export const purgeAction = actionFor(purge);

export const publishAction = actionFor(publish);
export const promoteAction = actionFor(promote);
export const readStagesAction = actionFor(readStages);
export const publishMoveAction = actionFor(publishMove);
export const unpublishAction = actionFor(unpublish);
