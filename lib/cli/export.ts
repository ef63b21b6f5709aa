import { pipeline } from "node:stream/promises";
import { codeOf } from "#lib/operations/errors";
import { Refusal } from "#lib/operations/refusal";
import { DRAFT, stageNamed, workingStage } from "#lib/publishing/stages";
import type { Flags } from "#lib/server/settings";
import { entityNamed } from "#lib/transfer/spreadsheets/columns";
import { exportSheet, type Format } from "#lib/transfer/spreadsheets/export-sheet";
import { withContent } from "./with-store";

export interface ExportFlags extends Flags {
  readonly stage?: string;
  readonly bom?: boolean;
}

export async function printExport(
  format: Format,
  key: string,
  { stage: wanted = DRAFT, bom = false, ...flags }: ExportFlags,
): Promise<void> {
  if (format === "xlsx" && process.stdout.isTTY)
    throw new Refusal("invalid", `A workbook is not for a terminal. Add "> ${key}.xlsx".`);
  await withContent(flags, async ({ caller }) => {
    const stage = wanted === DRAFT ? workingStage(caller) : stageNamed(caller, wanted).name;
    const sheet = await exportSheet(caller, { type: entityNamed(caller.model, key), stage }, format, {
      hasMark: bom,
    });
    // A reader such as `head` may have had enough.
    await pipeline(sheet, process.stdout, { end: false }).catch((error: unknown) => {
      if (codeOf(error) !== "EPIPE") throw error;
    });
  });
}
