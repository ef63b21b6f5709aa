import { Refusal, refuseInput } from "#lib/operations/refusal";
import { SHEET_LIMITS } from "../limits";
import { quote } from "../report";
import { looseHeading, type Target, targetCalled } from "./columns";
import { isFilled, letterOf } from "./formats/rows";
import type { Sheet } from "./open-sheet";
import type { SheetOptions } from "./options";
import { tidyCell } from "./values/cell";
import { type DateOrder, readMoment } from "./values/dates";
import { type DecimalMark, readingsOfNumber } from "./values/numbers";

const SAMPLES = 3;

export interface Column {
  readonly index: number;
  /** Its heading, or its letter where that is missing or repeated. */
  readonly name: string;
  /** The name of what it stands for. It is empty for a column that is left out, and null for one that is not known. */
  readonly target: string | null;
  readonly samples: readonly string[];
  readonly firstRow: number | undefined;
  /** The spellings under which alone some of its cells can be read. */
  readonly shows: readonly (DateOrder | DecimalMark)[];
}

/** What one reading of a whole file tells, before anything is written. */
export interface Outline extends Pick<Sheet, "name" | "sheets"> {
  readonly headerRow: number;
  /** How many cells the header has, empty ones too. */
  readonly width: number;
  readonly total: number;
  /** A row that is longer than the others, with cells that look like a number split at its comma. */
  readonly splitRow: number | undefined;
  readonly columns: readonly Column[];
}

export async function outlineOf(
  sheet: Sheet,
  targets: readonly Target[],
  options: SheetOptions,
): Promise<Outline> {
  const seen: { samples: string[]; firstRow: number; shows: Set<DateOrder | DecimalMark> }[] = [];
  let [total, longer] = [0, 0];
  let splitRow: number | undefined;
  for await (const { number, cells } of sheet.rows()) {
    if (++total > SHEET_LIMITS.rows)
      throw new Refusal(
        "too-large",
        `The file has more than ${SHEET_LIMITS.rows.toLocaleString("en")} rows. Split it up.`,
      );
    if (sheet.delimiter === "," && cells.length > sheet.header.cells.length) {
      longer++;
      if (/(^|,)\W?\d{1,3},(\d{3}(\.\d+)?|\d\d?),/.test(cells.join())) splitRow ??= number;
    }
    for (const [index, cell] of cells.entries()) {
      if (!isFilled(cell)) continue;
      refuseWide(index, number);
      const { samples, shows } = (seen[index] ??= { samples: [], firstRow: number, shows: new Set() });
      if (samples.length < SAMPLES) samples.push(tidyCell(cell).slice(0, 60).toWellFormed());
      if (typeof cell === "string" && cell.length < 40) spellingsOf(cell).forEach((one) => shows.add(one));
    }
  }
  const headings = sheet.header.cells.map((cell) =>
    tidyCell(cell).replace(/\s+/g, " ").slice(0, 200).toWellFormed(),
  );
  refuseWide(headings.findLastIndex(Boolean), sheet.header.number);
  const columns = Array.from({ length: Math.max(headings.length, seen.length) }, (_, index) => index)
    .filter((index) => headings[index] || seen[index])
    .map((index): Column => {
      const [heading = "", { samples = [], firstRow, shows = [] } = {}] = [headings[index], seen[index]];
      const name = !heading
        ? `Column ${letterOf(index)}`
        : headings.indexOf(heading) < index
          ? `${heading} (${letterOf(index)})`
          : heading;
      return {
        index,
        name,
        samples,
        firstRow,
        shows: [...shows],
        target: targetCalled(targets, heading)?.name ?? null,
      };
    });
  return {
    name: sheet.name,
    sheets: sheet.sheets,
    headerRow: sheet.header.number,
    width: headings.length,
    splitRow: longer < total || total === 1 ? splitRow : undefined,
    total,
    columns: withChosen(columns, targets, options),
  };
}

function refuseWide(index: number, row: number): void {
  if (index >= SHEET_LIMITS.columns)
    throw new Refusal("too-large", `Row ${row} has more than ${SHEET_LIMITS.columns} columns.`);
}

function spellingsOf(text: string): (DateOrder | DecimalMark)[] {
  if (!/\d[.,/ -]+\d/.test(text) || /^\d{4}-/.test(text)) return [];
  const possible = [readingsOfNumber(text), readMoment(text)?.days ?? {}].map((readings) =>
    Object.keys(readings),
  );
  return possible.filter(({ length }) => length === 1).flat() as (DateOrder | DecimalMark)[];
}

function withChosen(columns: readonly Column[], targets: readonly Target[], options: SheetOptions): Column[] {
  const chosen = new Map<Column, string>();
  for (const [heading, name] of Object.entries(options.columns)) {
    const column =
      columns.find((one) => one.name === heading) ??
      columns.find((one) => looseHeading(one.name) === looseHeading(heading)) ??
      refuseInput(
        "columns",
        `The file has no column ${quote(heading)}. It has ${columns.map((one) => quote(one.name)).join(", ")}.`,
      );
    chosen.set(
      column,
      name &&
        (targetCalled(targets, name)?.name ??
          refuseInput(
            "columns",
            `There is no field ${quote(name)}. There are ${targets.map((one) => one.name).join(", ")}.`,
          )),
    );
  }
  return columns.map((column) => ({ ...column, target: chosen.get(column) ?? column.target }));
}
