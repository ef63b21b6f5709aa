"use server";

import { createPage, renamePage } from "#lib/pages/name-page";
import { actionFor } from "#lib/server/perform";

export const createPageAction = actionFor(createPage);
export const renamePageAction = actionFor(renamePage);
