import { posix } from "node:path";
import { describeSize } from "#lib/assets/stored-file";
import { causeOf } from "#lib/operations/errors";
import { isRefusal, Refusal, refuseInput } from "#lib/operations/refusal";
import { childrenNamed, elementsIn, textAt, type XmlElement } from "../../files/xml";
import { openZip, type Zip } from "../../files/zip";
import { isFilled, MAX_CELLS, type RawCell, type Readings, type Row } from "./rows";

const MAX_SHEET_BYTES = 1_000_000_000;
/** The other parts are held in memory. */
const MAX_PART_BYTES = 250_000_000;
const MAX_PARTS = 10_000;
const MAX_SHEETS = 500;
/** As in Excel. */
const LONGEST_FORMAT = 255;

/** Excel counts days from here, as of March 1900. */
export const EPOCH = Date.UTC(1899, 11, 30);
export const DAY_MS = 86_400_000;

interface Workbook {
  readonly zip: Zip;
  readonly strings: readonly string[];
  /** By style, the code of its number format. */
  readonly formats: readonly string[];
  readonly epoch: number;
}

function refuseDamaged(error: unknown): never {
  throw isRefusal(error) ? error : new Refusal("invalid", `The workbook is damaged: ${causeOf(error)}`);
}

export async function openXlsx(
  path: string,
  options: { readonly sheet?: string | undefined },
): Promise<Readings> {
  const zip = await openZip(path, MAX_PARTS).catch(refuseDamaged);
  try {
    return await readWorkbook(zip, options.sheet);
  } catch (error) {
    zip.close();
    refuseDamaged(error);
  }
}

async function* elementsOf(
  zip: Zip,
  part: string,
  names: readonly string[],
  maxBytes = MAX_PART_BYTES,
): AsyncGenerator<XmlElement> {
  if ((zip.sizes.get(part) ?? 0) > maxBytes)
    throw new Refusal(
      "too-large",
      `A part of the workbook unpacks to more than ${describeSize(maxBytes)}. Split it up.`,
    );
  if (!zip.sizes.has(part)) return;
  yield* elementsIn(
    (await zip.read(part)).setEncoding("utf8"),
    (name) => names.includes(name),
    (name) => name.replace(/^\w+:/, ""),
  );
}

async function allOf(zip: Zip, part: string, ...names: string[]): Promise<XmlElement[]> {
  const found: XmlElement[] = [];
  for await (const element of elementsOf(zip, part, names, MAX_PART_BYTES / 10)) found.push(element);
  return found;
}

async function readWorkbook(zip: Zip, wanted: string | undefined): Promise<Readings> {
  if (!zip.sizes.has("xl/workbook.xml"))
    throw new Refusal("invalid", "This is not an Excel workbook. Save it as .xlsx or as CSV.");
  const relations = (await allOf(zip, "xl/_rels/workbook.xml.rels", "Relationship")).map(
    ({ attributes }) => attributes,
  );
  const partWith = (key: string, end = ""): string =>
    posix.resolve("/xl", relations.find((one) => one[key]?.endsWith(end))?.Target ?? "").slice(1);
  const declared = (await allOf(zip, "xl/workbook.xml", "sheet", "workbookPr")).map(
    ({ attributes }) => attributes,
  );
  const strings: string[] = [];
  for await (const item of elementsOf(zip, partWith("Type", "/sharedStrings"), ["si"]))
    strings.push(stringIn(item));
  const workbook = {
    ...{ zip, strings, formats: await formatsIn(zip, partWith("Type", "/styles")) },
    epoch: declared.some(({ date1904 }) => date1904 === "1" || date1904 === "true")
      ? Date.UTC(1904, 0, 1)
      : EPOCH,
  };
  const sheets = declared.filter(({ name }) => name !== undefined);
  const chosen = sheets.filter(({ name, state = "visible" }) =>
    wanted ? name?.toLowerCase() === wanted.toLowerCase() : state === "visible",
  );
  if (chosen.length === 0)
    refuseInput(
      "sheet",
      `The workbook has no sheet "${wanted ?? "that shows"}". It has ${sheets.map(({ name }) => `"${name}"`).join(", ")}.`,
    );
  if (chosen.length > MAX_SHEETS)
    refuseInput("sheet", `The workbook has more than ${MAX_SHEETS} sheets. Choose one.`, "too-large");
  const readings = chosen.map((sheet) => {
    const id = Object.entries(sheet).find(([key]) => key.endsWith(":id"))?.[1];
    return {
      sheet: sheet.name,
      rows: () =>
        rowsOf(workbook, posix.resolve("/xl", relations.find(({ Id }) => Id === id)?.Target ?? "").slice(1)),
    };
  });
  return { readings, notes: [], close: zip.close };
}

async function formatsIn(zip: Zip, part: string): Promise<string[]> {
  const styles = await allOf(zip, part, "numFmts", "cellXfs");
  const attributesOf = (name: string): XmlElement["attributes"][] =>
    styles.flatMap((list) => childrenNamed(list, name)).map(({ attributes }) => attributes);
  const own = new Map(attributesOf("numFmt").map(({ numFmtId, formatCode }) => [numFmtId, formatCode]));
  return attributesOf("xf").map(({ numFmtId }) => {
    const id = Number(numFmtId);
    // The built-in formats for dates and times, those of East Asia among them.
    const isMoment =
      (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);
    return (
      own
        .get(numFmtId)
        ?.slice(0, LONGEST_FORMAT)
        .replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|general/gi, "") ?? (isMoment ? "ymd" : "")
    );
  });
}

/** Its runs of text, without the phonetic ones. */
function stringIn(item: XmlElement): string {
  const text = [item, ...childrenNamed(item, "r")].map((run) => textAt(run, "t")).join("");
  return text.replace(/_x([\dA-F]{4})_/gi, (_all, code: string) => String.fromCharCode(parseInt(code, 16)));
}

async function* rowsOf(workbook: Workbook, part: string): AsyncGenerator<Row> {
  let number = 0;
  try {
    for await (const row of elementsOf(workbook.zip, part, ["row"], MAX_SHEET_BYTES)) {
      number = Number(row.attributes.r) || number + 1;
      const cells: RawCell[] = [];
      let index = -1;
      for (const cell of childrenNamed(row, "c")) {
        const letters = cell.attributes.r?.match(/^[A-Z]{1,3}/)?.[0];
        index = letters
          ? [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1
          : index + 1;
        const value = valueOf(workbook, cell);
        if (isFilled(value) && index < MAX_CELLS) cells[index] = value;
      }
      if (cells.length > 0) yield { number, cells: Array.from(cells, (cell) => cell ?? "") };
    }
  } catch (error) {
    refuseDamaged(error);
  }
}

function valueOf({ strings, formats, epoch }: Workbook, cell: XmlElement): RawCell {
  const { t: type = "n", s: style } = cell.attributes;
  const text = textAt(cell, "v");
  if (type === "inlineStr") return childrenNamed(cell, "is").map(stringIn).join("");
  // A program that writes formulas need not work them out.
  if (text === "") return type !== "str" && childrenNamed(cell, "f").length > 0 ? "#N/A" : "";
  if (type === "s") return strings[Number(text)] ?? "";
  if (type === "b") return text === "1" ? "TRUE" : "FALSE";
  if (type !== "n" || !Number.isFinite(Number(text))) return text;
  // Excel shows 15 digits, and stores 17.
  const [value, format = ""] = [Number(Number(text).toPrecision(15)), formats[Number(style)]];
  if (/[dyhs]|mmm/i.test(format) && value >= 0 && value < 2_900_000) return momentOf(value, epoch);
  return /^00+$/.test(format) && Number.isInteger(value) && value >= 0
    ? String(value).padStart(format.length, "0")
    : value;
}

/** A serial number as a day, a time of day, or both. */
export function momentOf(serial: number, epoch = EPOCH): string {
  const iso = new Date(epoch + Math.round((serial * DAY_MS) / 1000) * 1000).toISOString();
  return serial < 1 ? iso.slice(11, 19) : iso.slice(0, 19).replace("T00:00:00", "");
}
