import { setFlagsFromString } from "node:v8";
import { audit } from "#lib/audit/record";
import type { Caller } from "#lib/operations/operation";
import { isRefusal, Refusal, refuseInput } from "#lib/operations/refusal";
import { visit } from "#lib/pages/visit";
import { DRAFT } from "#lib/publishing/stages";
import type { Flags } from "#lib/server/settings";
import { type Line, OUTCOMES, type Progress, type Report, type Run } from "#lib/transfer/report";
import { importSheet } from "#lib/transfer/spreadsheets/import-sheet";
import type { SheetOptions } from "#lib/transfer/spreadsheets/options";
import { importWordPress } from "#lib/transfer/wordpress/import-wordpress";
import { withContent } from "./with-store";

interface ImportFlags extends Flags {
  readonly publish?: boolean;
  readonly dryRun?: boolean;
  readonly json?: boolean;
}

export interface WordPressFlags extends ImportFlags {
  readonly media: boolean;
  readonly uploads?: string;
  readonly parent?: string;
}

export interface SheetFlags extends ImportFlags, Omit<SheetOptions, "columns" | "headerRow" | "publish"> {
  readonly map?: readonly string[];
  readonly headerRow?: string;
}

/** By option, how a command gives it. */
const HINTS: Readonly<Record<string, string>> = {
  columns: '--map "Heading=field", or --map "Heading=" to leave it out',
  match: "--match FIELD updates entries by a unique field",
  dateOrder: "--date-order dmy, mdy or ymd",
  decimal: "--decimal point, or --decimal comma",
  encoding: "--encoding NAME, such as windows-1252, windows-1250, macintosh or shift_jis",
  ...{
    delimiter: "--delimiter",
    sheet: "--sheet",
    headerRow: "--header-row",
    timeZone: "--time-zone",
    parent: "--parent",
  },
};
const LISTED = 200;

export function importWordPressFile(path: string, flags: WordPressFlags): Promise<boolean> {
  // On a large machine, V8 would let the heap grow to four times what is in use.
  setFlagsFromString("--heap-growing-percent=40");
  return runImport(path, flags, async (caller, run) => {
    const parent = flags.parent === undefined ? undefined : await pageAt(caller, flags.parent);
    return importWordPress(caller, {
      ...run,
      uploads: flags.uploads,
      options: { publish: flags.publish, media: flags.media, parent },
    });
  });
}

export function importSheetFile(type: string, path: string, flags: SheetFlags): Promise<boolean> {
  const named = <Value>(given: Value, names: Record<string, string>): Value =>
    (names[String(given)] ?? given) as Value;
  const pairOf = (pair: string): string[] =>
    pair.match(/^(.*)=([^=]*)$/s)?.slice(1) ?? refuseInput("columns", `"${pair}" names no field.`);
  return runImport(path, flags, (caller, run) => {
    const options = {
      ...flags,
      columns: Object.fromEntries((flags.map ?? []).map(pairOf)) as Record<string, string>,
      headerRow: flags.headerRow === undefined ? undefined : Number(flags.headerRow),
      decimal: named(flags.decimal, { point: ".", comma: "," }),
      delimiter: named(flags.delimiter, { tab: "\t", "\\t": "\t", comma: ",", semicolon: ";" }),
    };
    return importSheet(caller, { ...run, type, options });
  });
}

async function pageAt(caller: Caller, address: string): Promise<string> {
  const found =
    URL.canParse(address, caller.root.origin) &&
    (await visit({ ...caller, stage: DRAFT }, new URL(address, caller.root.origin)));
  return (
    (found && found.status === 200 && found.lineage.at(-1)?.id) ||
    refuseInput("parent", `There is no page at ${address}.`)
  );
}

/** It says whether there was no error. With --json, a file that is refused whole gets a report too. */
async function runImport(
  path: string,
  flags: ImportFlags,
  work: (caller: Caller, run: Run) => Promise<Report>,
): Promise<boolean> {
  const isDryRun = flags.dryRun ?? false;

  const report = await withContent(flags, async ({ caller }) => {
    const done = await work(caller, {
      path,
      isDryRun,
      onProgress: process.stderr.isTTY ? showProgress : undefined,
    });
    if (!isDryRun && done.counts.length > 0)
      await audit(caller, "imported", { title: path.replace(/^.*[/\\]/, "") });
    return done;
  }).catch((error: unknown): Report => {
    if (!isRefusal(error)) throw error;
    const line = { place: path, message: error.message, option: error.problems[0]?.path[0]?.toString() };
    if (!flags.json) throw new Refusal(error.code, withHint(line));
    return { isDryRun, counts: [], errors: [line], notes: [], omitted: 0 };
  });
  if (process.stderr.isTTY) process.stderr.write("\r\x1b[K");
  console.log(flags.json ? JSON.stringify(report, null, 2) : describe(report));
  if (report.errors.length > 0)
    console.error(
      [
        ...listed(report.errors),
        report.counts.length > 0 ? "The rest went in." : "Nothing was imported.",
      ].join("\n"),
    );
  return report.errors.length === 0;
}

function showProgress({ step, share }: Progress): void {
  process.stderr.write(`\r\x1b[K${step}… ${Math.floor(share * 100)}%`);
}

const withHint = ({ message, option = "" }: Line): string =>
  Object.hasOwn(HINTS, option) ? `${message} (${HINTS[option]})` : message;

function listed(lines: readonly Line[], most = LISTED): string[] {
  const shown = lines.slice(0, most).map((line) => `${line.place}: ${withHint(line)}`);
  return lines.length > most ? [...shown, `… and ${lines.length - most} more, which --json lists.`] : shown;
}

function describe({ isDryRun, counts, notes, omitted }: Report): string {
  const tallies = counts.map(
    (tally) =>
      `${tally.label}: ${
        OUTCOMES.filter((outcome) => tally[outcome] > 0)
          .map((outcome) => `${tally[outcome].toLocaleString("en")} ${outcome}`)
          .join(", ") || "none"
      }`,
  );
  const parts = [
    [...listed(notes, Infinity), ...(omitted > 0 ? [`… and ${omitted} more.`] : [])],
    tallies,
    isDryRun ? ["This was a dry run. Nothing was changed."] : [],
  ];
  return parts
    .filter(({ length }) => length > 0)
    .map((lines) => lines.join("\n"))
    .join("\n\n");
}
