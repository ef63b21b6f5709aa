import { parseDateTime } from "@internationalized/date";
import { cleanText } from "#lib/content/clean-data";
import type { Cell } from "#lib/fields/cell";
import type { RichTextDocument } from "#lib/fields/rich-text/document";
import type { Toolbar } from "#lib/fields/rich-text/features";
import { richTextFromHtml } from "#lib/fields/rich-text/html/from-html";
import { escapeHtml } from "#lib/fields/rich-text/html/to-html";
import { Refusal, refuseInput } from "#lib/operations/refusal";
import { fold } from "#lib/queries/search-text";
import { withinTime } from "../../files/within-time";
import { quote } from "../../report";
import { momentOf } from "../formats/read-xlsx";
import type { RawCell } from "../formats/rows";
import { type DateOrder, type Moment, readMoment, YEARS_AHEAD } from "./dates";
import { type DecimalMark, readingsOfNumber } from "./numbers";

/** How a column is written, as far as an option or the file's other cells tell. */
export interface Spelling {
  readonly decimal: DecimalMark | undefined;
  readonly dateOrder: DateOrder | undefined;
  readonly timeZone: string | undefined;
  /** Tells of an assumption, once for the column. */
  assume(message: string): void;
}

const YES = new Set(
  "yes y true t 1 on x ✓ ✔ ☑ ja j wahr oui vrai si verdadero vero sim verdadeiro waar tak да".split(" "),
);
const NO = new Set(
  "no n false f 0 off - – ✗ ✘ ☐ nein falsch non faux falso nao nee onwaar nej nie нет".split(" "),
);

const FIRST = { dmy: "day", mdy: "month", ymd: "year" };

export const tidyCell = (raw: RawCell): string => cleanText(String(raw)).replace(/\r\n?/g, "\n").trim();

export class SheetCell implements Cell {
  readonly text: string;

  constructor(
    private readonly raw: RawCell,
    private readonly spelling: Spelling,
  ) {
    this.text = tidyCell(raw);
  }

  refuse(wanted: string): never {
    throw new Refusal("invalid", `${quote(this.text)} is not ${wanted}.`);
  }

  number(decimals = Infinity): number {
    if (typeof this.raw === "number") return this.raw;
    const readings = readingsOfNumber(this.text);
    const [first = this.refuse("a number"), second = first] = Object.values(readings);
    if (first === second) return first;
    // The two differ only with three digits after the separator, which can't be the fraction of such a field.
    if (!this.spelling.decimal && decimals < 3) return Math.abs(first) > Math.abs(second) ? first : second;
    return (
      readings[this.spelling.decimal as DecimalMark] ??
      refuseInput(
        "decimal",
        `${quote(this.text)} is ${first} with a decimal point, and ${second} with a decimal comma. Nothing else in the file tells which. Choose the decimal mark.`,
      )
    );
  }

  boolean(): boolean {
    const word = fold(this.text);
    return YES.has(word) || (NO.has(word) ? false : this.refuse("yes or no"));
  }

  day(): string {
    return this.dayIn(this.moment("a date such as 2027-03-14"));
  }

  time(): string {
    const { time } =
      readMoment(
        typeof this.raw === "number" && this.raw >= 0 && this.raw < 1
          ? momentOf(this.raw)
          : this.text.replace(/^(\d{1,2})[.h](\d\d)$/, "$1:$2"),
      ) ?? {};
    return time?.endsWith(":00.000")
      ? time.slice(0, 5)
      : this.refuse("a time in hours and minutes, such as 19:30");
  }

  instant(fieldZone = "UTC"): string {
    const moment = this.moment("a date and time such as 2027-03-14 19:30");
    const local = `${this.dayIn(moment)}T${moment.time ?? "00:00:00.000"}`;
    if (moment.offset)
      return new Date(local + moment.offset).toJSON() ?? this.refuse("in a time zone that exists");
    if (!this.spelling.timeZone) this.spelling.assume(`Times without a zone were read in ${fieldZone}.`);
    return parseDateTime(local)
      .toDate(this.spelling.timeZone ?? fieldZone)
      .toISOString();
  }

  richText(toolbar?: Toolbar): RichTextDocument {
    const isHtml = /<\/(?:p|h\d|li|a|b|i|em|strong|div|span|td|pre|blockquote)>|<(?:br|hr|img|p)[\s/>]/i.test(
      this.text,
    );
    const html = isHtml ? this.text : `<p>${escapeHtml(this.text).replaceAll("\n", "<p>")}`;
    return withinTime(html, () => richTextFromHtml(html, toolbar));
  }

  private moment(wanted: string): Moment {
    const isSerial = /^[1-9]\d{4}([.,]\d+)?$/.test(this.text);
    if (isSerial) this.spelling.assume("Numbers were read as Excel counts days, from 1900.");
    const moment = readMoment(isSerial ? momentOf(Number(this.text.replace(",", "."))) : this.text);
    return moment && Object.keys(moment.days).length > 0 ? moment : this.refuse(wanted);
  }

  private dayIn({ days, isDotted, hasShortYear }: Moment): string {
    if (hasShortYear)
      this.spelling.assume(`Years of two digits were read as at most ${YEARS_AHEAD} years ahead.`);
    const [possible, order] = [new Set(Object.values(days)), this.spelling.dateOrder];
    if (order) return days[order] ?? this.refuse(`a date with the ${FIRST[order]} first`);
    const readings = Object.entries(days).map(
      ([name, day]) => `${day} with the ${FIRST[name as DateOrder]} first`,
    );
    return (
      (possible.size === 1 ? [...possible][0] : isDotted ? days.dmy : undefined) ??
      refuseInput(
        "dateOrder",
        `${quote(this.text)} is ${readings.join(", and ")}. The file does not tell which. Choose the order of dates.`,
      )
    );
  }
}
