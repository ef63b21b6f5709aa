import { isRefusal, Refusal, refuseInput } from "#lib/operations/refusal";
import { inspectFile } from "../files/text";
import { isZip } from "../files/zip";
import { SHEET_LIMITS } from "../limits";
import { looseHeading, type Target, targetCalled } from "./columns";
import { openCsv } from "./formats/read-csv";
import { openXlsx } from "./formats/read-xlsx";
import { isFilled, type Reading, type Readings, type Row } from "./formats/rows";
import type { SheetOptions } from "./options";

/** The header is looked for among this many rows. */
const FIRST_ROWS = 30;

/** A file's table. */
export interface Sheet extends Omit<Readings, "readings"> {
  readonly header: Row;
  readonly name: string | undefined;
  readonly delimiter: string | undefined;
  /** The sheets of a workbook that could be chosen. */
  readonly sheets: readonly string[];
  /** The rows below the header. */
  rows(): AsyncGenerator<Row>;
}

interface Trial {
  readonly reading: Reading;
  readonly header: Row | undefined;
  readonly score: number;
  readonly error?: Refusal | undefined;
}

/** Opens a CSV file or a workbook, and takes the delimiter or the sheet whose header fits the fields best. */
export async function openSheet(
  path: string,
  targets: readonly Target[],
  options: SheetOptions,
): Promise<Sheet> {
  const { start } = await inspectFile(path, SHEET_LIMITS.bytes);
  if (start.toString("hex", 0, 4) === "d0cf11e0")
    throw new Refusal(
      "invalid",
      "This workbook is in Excel's old format, or has a password. Save it as .xlsx without one.",
    );
  const { readings, notes, close } = await (isZip(start)
    ? openXlsx(path, options)
    : openCsv(path, start, options));
  try {
    const mapped = Object.keys(options.columns).map(looseHeading);
    const isKnown = (heading: string): boolean =>
      mapped.includes(looseHeading(heading)) || targetCalled(targets, heading) !== undefined;
    const trials: Trial[] = [];
    for (const reading of readings) trials.push(await tryReading(reading, isKnown, options.headerRow));
    const { reading, header, error } = trials.reduce((best, trial) =>
      trial.score > best.score ? trial : best,
    );
    if (error) throw error;
    if (!header && options.headerRow)
      refuseInput("headerRow", `Row ${options.headerRow} is empty, and can't be the header.`);
    if (!header) throw new Refusal("invalid", "The file has no rows.");
    const sheets = readings.flatMap(({ sheet }) => sheet ?? []);
    return {
      ...{ header, sheets, close, name: reading.sheet, delimiter: reading.delimiter },
      notes: [
        ...notes,
        ...(sheets.length > 1 ? [`Of ${sheets.length} sheets, only "${reading.sheet}" was read.`] : []),
      ],
      async *rows() {
        // Printed lists repeat their header on each page.
        const isHeader = ({ cells }: Row): boolean =>
          cells.length > 1 && header.cells.every((cell, index) => cell === cells[index]);
        for await (const row of reading.rows()) if (row.number > header.number && !isHeader(row)) yield row;
      },
    };
  } catch (error) {
    close();
    throw error;
  }
}

async function tryReading(
  reading: Reading,
  isKnown: (heading: string) => boolean,
  headerRow = 0,
): Promise<Trial> {
  const rows: Row[] = [];
  let error: Refusal | undefined;
  try {
    for await (const row of reading.rows())
      if (row.number >= headerRow && rows.push(row) >= FIRST_ROWS) break;
  } catch (thrown) {
    if (!isRefusal(thrown)) throw thrown;
    error = thrown;
  }
  const widthOf = ({ cells }: Row): number => cells.filter(isFilled).length;
  const knownIn = ({ cells }: Row): number =>
    cells.slice(0, 500).filter((cell) => isFilled(cell) && isKnown(String(cell).slice(0, 200))).length;
  const widest = Math.max(...rows.map(widthOf));
  const header = headerRow
    ? rows.find(({ number }) => number === headerRow)
    : (rows.find((row) => knownIn(row) >= Math.min(widest, 2)) ??
      rows.find(
        (row, index) => knownIn(row) > 0 && (index === 0 || widthOf(rows[index - 1] as Row) < widthOf(row)),
      ) ??
      rows.find((row) => widthOf(row) > widest / 2));
  // An error counts for more than a reading that finds one unknown column, and for less than a table.
  if (!header) return { reading, header, error, score: error ? 0.2 : -1 };
  // Between delimiters that are as good, the one wins that gives the rows the header's length, and then more columns.
  const below = rows.filter(({ number }) => number >= header.number);
  const evenness = below.filter(({ cells }) => cells.length === header.cells.length).length / below.length;
  const fit = reading.delimiter
    ? (header.cells.length > 1 || knownIn(header) > 0 ? evenness / 2 : 0) +
      Math.min(header.cells.length, 99) / 1000
    : 0;
  return { reading, header, error, score: knownIn(header) + fit };
}
