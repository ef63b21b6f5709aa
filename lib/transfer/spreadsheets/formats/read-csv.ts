import { pipeline, Readable } from "node:stream";
import { CsvError, parse } from "csv-parse";
import { Refusal, refuseInput } from "#lib/operations/refusal";
import { markedEncoding, surveyUtf8, textOf } from "../../files/text";
import { quote } from "../../report";
import { isFilled, MAX_CELLS, type Readings, type Row } from "./rows";
import { unescapeFormula } from "./write-csv";

export const DELIMITERS = [",", ";", "\t", "|"];
const MAX_ROW_BYTES = 10_000_000;

/** What other code pages look like when they are read as Windows-1252. */
const GARBLED = /\S{0,12}(?:\ufffd|[\x80-\x9f]|[À-ÿ]{4}|\p{Ll}[ŽŸŠŒ]|\p{L}[ƒ†‡ˆ‰„‚³¹£¿¥¤]\p{L})\S{0,12}/u;

export async function openCsv(
  path: string,
  start: Buffer,
  options: { readonly encoding?: string | undefined; readonly delimiter?: string | undefined },
): Promise<Readings> {
  const marked = markedEncoding(start);
  if (!marked && start.includes(0))
    throw new Refusal("invalid", "This is neither a CSV file nor an Excel workbook (.xlsx).");
  const encoding =
    options.encoding ?? (marked && marked !== "utf-8" ? marked : await chooseEncoding(path, marked));
  const text = textOf(path, encoding);
  // Excel's own way to name the delimiter.
  const [hint = "", hinted] = String((await text.next()).value).match(/^"?sep=(.)"?\r?(?:\n|(?<=\r))/i) ?? [];
  await text.return(undefined);
  const named = options.delimiter ?? hinted;
  return {
    readings: (named ? [named] : DELIMITERS).map((delimiter) => ({
      delimiter,
      rows: () => rowsOf(skipping(hint.length, textOf(path, encoding)), delimiter),
    })),
    notes:
      encoding === "windows-1252" && !options.encoding
        ? ["The file is not UTF-8, and was read as Windows-1252."]
        : [],
    close: () => undefined,
  };
}

async function chooseEncoding(path: string, marked: string | undefined): Promise<string> {
  const { badLine, hasGoodLine } = await surveyUtf8(path);
  if (!badLine) return "utf-8";
  if (hasGoodLine || marked)
    refuseInput(
      "encoding",
      `Line ${badLine} is not UTF-8, though other parts of the file are. Correct it, or choose the encoding.`,
    );
  for await (const chunk of textOf(path, "windows-1252")) {
    const [garbled] = chunk.match(GARBLED) ?? [];
    if (garbled)
      refuseInput(
        "encoding",
        `The file is not UTF-8, and as Windows-1252 it would read ${quote(garbled)}. Choose its encoding, or save it as "CSV UTF-8".`,
      );
  }
  return "windows-1252";
}

async function* skipping(length: number, text: AsyncIterable<string>): AsyncGenerator<string> {
  for await (const chunk of text) {
    yield chunk.slice(length);
    length = 0;
  }
}

function refuseWide(row: number): never {
  throw new Refusal(
    "too-large",
    `Row ${row} has more than 10 MB, or more than ${MAX_CELLS.toLocaleString("en")} cells.`,
  );
}

async function* rowsOf(text: AsyncIterable<string>, delimiter: string): AsyncGenerator<Row> {
  const parser = parse({
    delimiter,
    record_delimiter: ["\r\n", "\n", "\r"],
    relax_column_count: true,
    // As in 5'10", or in `a, "b"`.
    relax_quotes: true,
    trim: true,
    max_record_size: MAX_ROW_BYTES,
  });
  // The parser's own limit counts only what is in the cells, so it would let a row of nothing but delimiters fill the memory.
  async function* watched(): AsyncGenerator<string> {
    let [records, length] = [0, 0];
    for await (const chunk of text) {
      length = parser.info.records === records ? length + chunk.length : 0;
      records = parser.info.records;
      if (length > 1.5 * MAX_ROW_BYTES) refuseWide(records + 1);
      yield chunk;
    }
  }
  let number = 0;
  try {
    for await (const cells of pipeline(Readable.from(watched()), parser, () => undefined) as AsyncIterable<
      string[]
    >) {
      number++;
      if (cells.length > MAX_CELLS) refuseWide(number);
      // Some programs end a file with Ctrl-Z.
      if (cells.some(isFilled) && cells[0] !== "\x1a") yield { number, cells: cells.map(unescapeFormula) };
    }
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const row = `Row ${Number(error.records) + 1}`;
    throw new Refusal(
      "invalid",
      error.code === "CSV_MAX_RECORD_SIZE"
        ? `${row} has more than 10 MB, or a quotation mark that is never closed.`
        : error.code === "CSV_QUOTE_NOT_CLOSED"
          ? `${row} has a quotation mark that is never closed.`
          : `${row} has text after a closing quotation mark.`,
    );
  }
}
