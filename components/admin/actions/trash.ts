"use server";

import { restoreMany } from "#lib/content/restore-many";
import { actionFor } from "#lib/server/perform";

export const restoreManyAction = actionFor(restoreMany);
