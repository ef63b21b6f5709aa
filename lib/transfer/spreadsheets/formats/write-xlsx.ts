import { Readable } from "node:stream";
import { ZipFile } from "yazl";
import { XML_START, xmlText } from "#lib/seo/xml";
import { DAY_MS, EPOCH } from "./read-xlsx";
import { letterOf, type WrittenCell } from "./rows";

export const XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

const MAX_CELL_LENGTH = 32_767;
/** Stands for a text that Excel would refuse. An import leaves that field alone. */
export const TOO_LONG = "(too long for a cell)";

const OPEN_XML = "http://schemas.openxmlformats.org";
const MAIN = `xmlns="${OPEN_XML}/spreadsheetml/2006/main"`;
const RELATION = `${OPEN_XML}/officeDocument/2006/relationships`;
const STYLES = { text: 1, day: 2, heading: 3 };

const relations = (targets: Record<string, string>): string =>
  `<Relationships xmlns="${OPEN_XML}/package/2006/relationships">${Object.entries(targets)
    .map(([type, target]) => `<Relationship Id="${type}" Type="${RELATION}/${type}" Target="${target}"/>`)
    .join("")}</Relationships>`;
const override = (part: string, type: string): string =>
  `<Override PartName="/xl/${part}.xml" ContentType="${XLSX_TYPE.replace(/sheet$/, type)}+xml"/>`;

const FIXED_PARTS = {
  "[Content_Types].xml": `<Types xmlns="${OPEN_XML}/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>${override("workbook", "sheet.main")}${override("worksheets/sheet1", "worksheet")}${override("styles", "styles")}</Types>`,
  "_rels/.rels": relations({ officeDocument: "xl/workbook.xml" }),
  "xl/_rels/workbook.xml.rels": relations({ worksheet: "worksheets/sheet1.xml", styles: "styles.xml" }),
  // Text has the format "Text" and a quote prefix, so that it stays text when a person edits the cell.
  "xl/styles.xml": `<styleSheet ${MAIN}><numFmts count="1"><numFmt numFmtId="164" formatCode="yyyy\\-mm\\-dd"/></numFmts>
    <fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
    <fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
    <borders count="1"><border/></borders><cellStyleXfs count="1"><xf/></cellStyleXfs>
    <cellXfs count="4"><xf/><xf numFmtId="49" quotePrefix="1" applyNumberFormat="1"/><xf numFmtId="164" applyNumberFormat="1"/><xf fontId="1" applyFont="1"/></cellXfs></styleSheet>`,
};

type Batches = AsyncIterable<readonly (readonly WrittenCell[])[]>;

/** A workbook of one sheet, whose first row is its header. It has no formulas. */
export function xlsxOf(name: string, batches: Batches): Readable {
  const zip = new ZipFile();
  const title = xmlText(
    name
      .replace(/[\\/?*:[\]']/g, " ")
      .slice(0, 31)
      .toWellFormed(),
  );
  const workbook = `<workbook ${MAIN} xmlns:r="${RELATION}"><sheets><sheet name="${title}" sheetId="1" r:id="worksheet"/></sheets></workbook>`;
  for (const [part, xml] of Object.entries({ ...FIXED_PARTS, "xl/workbook.xml": workbook }))
    zip.addBuffer(Buffer.from(XML_START + xml), part);
  const [sheet, output] = [
    Readable.from(sheetOf(batches), { objectMode: false }),
    zip.outputStream as Readable,
  ];
  zip.addReadStream(
    sheet.on("error", (error) => output.destroy(error)),
    "xl/worksheets/sheet1.xml",
  );
  zip.end();
  return output.on("close", () => sheet.destroy());
}

async function* sheetOf(batches: Batches): AsyncGenerator<string> {
  const frozen =
    '<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" state="frozen"/></sheetView></sheetViews>';
  yield `${XML_START}<worksheet ${MAIN}>${frozen}<sheetFormatPr defaultColWidth="20" defaultRowHeight="15"/><sheetData>`;
  let number = 0;
  for await (const rows of batches) {
    yield rows
      .map(
        (cells) =>
          `<row r="${++number}">${cells.map((cell, index) => cellOf(cell, letterOf(index) + number, number === 1)).join("")}</row>`,
      )
      .join("");
  }
  yield "</sheetData></worksheet>";
}

function cellOf(cell: WrittenCell, at: string, isHeading: boolean): string {
  if (cell === null || cell === "") return "";
  if (typeof cell === "number") return `<c r="${at}"><v>${cell}</v></c>`;
  if (typeof cell === "boolean") return `<c r="${at}" t="b"><v>${Number(cell)}</v></c>`;
  if (typeof cell === "object") {
    const serial = (Date.parse(cell.day) - EPOCH) / DAY_MS;
    return serial > 60 ? `<c r="${at}" s="${STYLES.day}"><v>${serial}</v></c>` : cellOf(cell.day, at, false);
  }
  const text = (cell.length > MAX_CELL_LENGTH ? TOO_LONG : cell).replace(
    /[\0-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[\dA-F]{4}_)/gi,
    (mark) => `_x${mark.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`,
  );
  return `<c r="${at}" t="inlineStr" s="${isHeading ? STYLES.heading : STYLES.text}"><is><t xml:space="preserve">${xmlText(text)}</t></is></c>`;
}
