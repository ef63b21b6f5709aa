import { stringify } from "csv-stringify/sync";
import type { WrittenCell } from "./rows";

export const BYTE_ORDER_MARK = "\ufeff";

/** Text that starts with apostrophes counts too, so that taking one off again is never wrong. */
const FORMULA = /^'*(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/;

/** Undoes what keeps a cell from running: the apostrophe of an export, or the `="007"` that keeps zeros. */
export function unescapeFormula(text: string): string {
  if (text.startsWith("'")) return FORMULA.test(text) ? text.slice(1) : text;
  return text.startsWith('="') ? text.replace(/^="([^"]*)"$/, "$1") : text;
}

function textOfCell(cell: WrittenCell): string {
  if (typeof cell === "string") return FORMULA.test(cell) ? `'${cell}` : cell;
  if (typeof cell === "boolean") return cell ? "yes" : "no";
  // Where the point stands between thousands, 1.234 is another number than it is here. 1.2340 is none.
  return typeof cell === "number"
    ? String(cell).replace(/^-?[1-9]\d{0,2}\.\d{3}$/, "$&0")
    : (cell?.day ?? "");
}

/** Rows as CSV. No text in them runs as a formula, and a negative number stays a number. */
export function csvOf(rows: readonly (readonly WrittenCell[])[]): string {
  return stringify(
    rows.map((cells) => cells.map(textOfCell)),
    { record_delimiter: "windows", quoted_match: /[\r\n\t;|]|^\s|\s$/ },
  );
}
