import { z } from "zod";
import { normalizeText } from "#lib/content/normalize-text";
import { fold } from "#lib/queries/search-text";

export type DateOrder = "dmy" | "mdy" | "ymd";

/** What a text can mean, by the order that it is read in. */
export type DayReadings = Partial<Record<DateOrder, string>>;

export interface Moment {
  readonly days: DayReadings;
  /** Written with full stops, which no country does with the month first. */
  readonly isDotted: boolean;
  readonly hasShortYear: boolean;
  /** As "HH:MM:SS.sss". */
  readonly time: string | undefined;
  /** "Z", or such as "+01:00". */
  readonly offset: string | undefined;
}

const LANGUAGES = ["en", "de", "fr", "es", "it", "nl", "pt", "sv", "da", "nb"];

function namesOf(part: "month" | "weekday", count: number): [string, number][] {
  return LANGUAGES.flatMap((language) =>
    (["long", "short"] as const).flatMap((length) => {
      const format = new Intl.DateTimeFormat(language, { [part]: length, timeZone: "UTC" });
      const dayOf = (index: number): number =>
        part === "month" ? Date.UTC(2024, index, 15) : Date.UTC(2024, 0, index + 1);
      return Array.from({ length: count }, (_, index): [string, number] => [
        fold(format.format(dayOf(index))).replace(".", ""),
        index + 1,
      ]);
    }),
  );
}

let names: { months: Map<string, number>; fillers: Set<string> } | undefined;
const knownNames = (): NonNullable<typeof names> =>
  (names ??= {
    months: new Map([...namesOf("month", 12), ["sept", 9], ["mrz", 3]]),
    fillers: new Set([
      ...namesOf("weekday", 7).map(([name]) => name),
      ..."st nd rd th er of de the at den".split(" "),
    ]),
  });

const CLOCK =
  /(?:^|[\sT,]+)(\d{1,2})(?::(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)?|(?=\s?[ap]\.?m))\s?(?:([ap])\.?m\.?)?\s?(Z|UTC|GMT|(?:UTC|GMT)?[+-]\d\d(?::?\d\d)?)?$/i;
const pad = (number: number | string, length = 2): string => String(number).padStart(length, "0");

/** Reads a day, a time or both, in the usual spellings. Undefined for a time that no clock shows. */
export function readMoment(typed: string): Moment | undefined {
  if (typed.length > 80) return undefined;
  const text = normalizeText(typed, "NFKC").trim();
  const clock = text.match(CLOCK);
  const [, hour = "0", minute = "00", second = "00", fraction = "", half, zone] = clock ?? [];
  if (Number(hour) > (half ? 12 : 23) || Number(minute) > 59 || Number(second) > 59) return undefined;
  const hours = half ? (Number(hour) % 12) + (half.toLowerCase() === "p" ? 12 : 0) : hour;
  const [, offsetHours, offsetMinutes = "00"] = zone?.match(/([+-]\d\d):?(\d\d)?/) ?? [];
  const day = text.slice(0, clock?.index);
  return {
    days: readingsOfDay(day),
    isDotted: /^\d+\.\s?\d+\./.test(day),
    hasShortYear: !/\d{4}/.test(day),
    time: clock ? `${pad(hours)}:${minute}:${second}.${fraction.padEnd(3, "0").slice(0, 3)}` : undefined,
    offset: zone && (offsetHours ? `${offsetHours}:${offsetMinutes}` : "Z"),
  };
}

function readingsOfDay(text: string): DayReadings {
  const tokens =
    fold(text.replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3")).match(/\d+|[a-z]+|[^\s\d,./\-年月日년월일']/g) ??
    [];
  const [numbers, words] = [
    tokens.filter((token) => /\d/.test(token)),
    tokens.filter((token) => !/\d/.test(token)),
  ];
  const [first = "", second = "", third = ""] = numbers;
  const both = (day: string | undefined): DayReadings => (day ? { dmy: day, mdy: day, ymd: day } : {});
  if (words.length > 0) {
    // "mar" is a month and, in Spanish, a weekday, which would come first.
    const { months, fillers } = knownNames();
    const name = words.findLast((word) => months.has(word));
    const month = String(months.get(name ?? ""));
    if (numbers.length !== 2 || words.some((word) => word !== name && !fillers.has(word))) return {};
    return both(first.length === 4 ? dayOf(first, month, second) : dayOf(second, month, first));
  }
  if (numbers.length !== 3) return {};
  if (first.length === 4) return both(dayOf(first, second, third));
  const [dmy, mdy] = [dayOf(third, second, first), dayOf(third, first, second)];
  // The year comes first only where it is written as ISO has it.
  const ymd = /^\d\d-\d\d-\d\d$/.test(text) && dayOf(first, second, third);
  return { ...(dmy && { dmy }), ...(mdy && { mdy }), ...(ymd && { ymd }) };
}

/** A year of two digits is at most this far ahead. */
export const YEARS_AHEAD = 20;

const ISO_DAY = z.regexes.date;

function dayOf(year: string, month: string, day: string): string | undefined {
  const latest = new Date().getUTCFullYear() + YEARS_AHEAD;
  const iso = `${year.length === 2 ? latest - ((latest - Number(year)) % 100) : year}-${pad(month)}-${pad(day)}`;
  return ISO_DAY.test(iso) ? iso : undefined;
}
