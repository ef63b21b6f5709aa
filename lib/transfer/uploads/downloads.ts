import { Readable } from "node:stream";
import { selectIn } from "#lib/apps/table";
import { viewNamed } from "#lib/apps/find-view";
import type { Download } from "#lib/assets/http/send-file";
import { newId } from "#lib/content/ids";
import { authorize } from "#lib/operations/actor";
import type { Caller } from "#lib/operations/operation";
import { DRAFT } from "#lib/publishing/stages";
import { entityNamed } from "../spreadsheets/columns";
import { exportSheet } from "../spreadsheets/export-sheet";
import { BYTE_ORDER_MARK, csvOf } from "../spreadsheets/formats/write-csv";
import { XLSX_TYPE } from "../spreadsheets/formats/write-xlsx";
import { readImport } from "./imports";

const download = (name: string, read: () => Promise<Readable>): Download => ({
  ...{
    name,
    type: name.endsWith(".xlsx") ? XLSX_TYPE : "text/csv",
    tag: newId(),
    caching: "private, no-store",
  },
  read: async () => ({ body: await read() }),
});

/** `TYPE/FORMAT` for all drafts of an entity, or `TYPE/FORMAT/APP/VIEW` for those that a table's query leaves. */
export async function findExport(
  caller: Caller,
  [key = "", wanted, app, view = ""]: string[],
  query: URLSearchParams,
): Promise<Download> {
  authorize(caller.actor, "read");
  const format = wanted === "xlsx" ? "xlsx" : "csv";
  const [selection] = app
    ? selectIn(caller, viewNamed(caller.model, { app, view }, "table"), Object.fromEntries(query))
    : [{ type: entityNamed(caller.model, key), stage: DRAFT }];
  return download(`${selection.type.pluralLabel}.${format}`, () => exportSheet(caller, selection, format));
}

export async function findImportReport(caller: Caller, [id = ""]: string[]): Promise<Download> {
  const { errors = [], notes = [] } = (await readImport(caller, { id })).report ?? {};
  const rows = Object.entries({ Error: errors, Note: notes }).flatMap(([kind, lines]) =>
    lines.map(({ place, message }) => [kind, place, message]),
  );
  return download("Report.csv", async () =>
    Readable.from([BYTE_ORDER_MARK + csvOf([["Kind", "Where", "What"], ...rows])]),
  );
}
