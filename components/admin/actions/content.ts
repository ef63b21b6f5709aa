"use server";

import { previewBulk } from "#lib/apps/preview-bulk";
import { copy } from "#lib/content/copy";
import { readDraft, saveDraft } from "#lib/content/draft-state";
import { move } from "#lib/content/move";
import { listBlockers } from "#lib/content/plan-deletion";
import { purge } from "#lib/content/purge";
import { restore } from "#lib/content/restore";
import { listUsers } from "#lib/content/usage";
import { takingJson } from "#lib/editing/json-input";
import {
  confirmableDelete,
  confirmablePromote,
  confirmablePublish,
  confirmablePublishMove,
  confirmableUnpublish,
} from "#lib/impact/operations";
import { searchEntries } from "#lib/overview/search-entries";
import { listChildren, searchPages } from "#lib/pages/list-pages";
import { readStages } from "#lib/publishing/read-stages";
import { actionFor } from "#lib/server/perform";

export const listChildrenAction = actionFor(listChildren);
export const searchPagesAction = actionFor(searchPages);
export const searchEntriesAction = actionFor(searchEntries);
export const readDraftAction = actionFor(readDraft);
export const listUsersAction = actionFor(listUsers);
export const listBlockersAction = actionFor(listBlockers);
export const previewBulkAction = actionFor(previewBulk);

export const saveDraftAction = takingJson(actionFor(saveDraft));
export const copyAction = actionFor(copy);
export const moveAction = actionFor(move);
export const deleteAction = actionFor(confirmableDelete);
export const restoreAction = actionFor(restore);
export const purgeAction = actionFor(purge);

export const publishAction = actionFor(confirmablePublish);
export const promoteAction = actionFor(confirmablePromote);
export const readStagesAction = actionFor(readStages);
export const publishMoveAction = actionFor(confirmablePublishMove);
export const unpublishAction = actionFor(confirmableUnpublish);
