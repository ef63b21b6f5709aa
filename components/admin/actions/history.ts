"use server";

import { keepLosingVersions } from "#lib/history/losing-versions";
import { reportPresence } from "#lib/history/presence";
import { restoreRevision } from "#lib/history/restore-revision";
import { actionFor } from "#lib/server/perform";
import { listShares, revokeShare, shareDraft } from "#lib/sharing/shares";

export const restoreRevisionAction = actionFor(restoreRevision);
export const keepLosingVersionsAction = actionFor(keepLosingVersions);
export const reportPresenceAction = actionFor(reportPresence);
export const listSharesAction = actionFor(listShares);
export const shareDraftAction = actionFor(shareDraft);
export const revokeShareAction = actionFor(revokeShare);
