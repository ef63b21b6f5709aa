"use server";

import { copy } from "#lib/content/copy";
import { create } from "#lib/content/create";
import { deleteEntry } from "#lib/content/delete";
import { readDraft, saveDraft } from "#lib/content/draft-state";
import { move } from "#lib/content/move";
import { purge } from "#lib/content/purge";
import { restore } from "#lib/content/restore";
import { listChildren, searchPages } from "#lib/pages/list-pages";
import { rename } from "#lib/pages/rename";
import { publish } from "#lib/publishing/publish";
import { publishMove } from "#lib/publishing/publish-move";
import { unpublish } from "#lib/publishing/unpublish";
import { actionFor } from "#lib/server/perform";

export const listChildrenAction = actionFor(listChildren);
export const searchPagesAction = actionFor(searchPages);
export const readDraftAction = actionFor(readDraft);

export const createAction = actionFor(create);
export const saveDraftAction = actionFor(saveDraft);
export const renameAction = actionFor(rename);
export const copyAction = actionFor(copy);
export const moveAction = actionFor(move);
export const deleteAction = actionFor(deleteEntry);
export const restoreAction = actionFor(restore);
export const purgeAction = actionFor(purge);

export const publishAction = actionFor(publish);
export const publishMoveAction = actionFor(publishMove);
export const unpublishAction = actionFor(unpublish);
