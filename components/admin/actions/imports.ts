"use server";

import { actionFor } from "#lib/server/perform";
import { startImport, stopImport } from "#lib/transfer/uploads/imports";

export const startImportAction = actionFor(startImport);
export const stopImportAction = actionFor(stopImport);
