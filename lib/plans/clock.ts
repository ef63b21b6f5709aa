import { parseDateTime, toCalendarDateTime, toZoned } from "@internationalized/date";

/** What a clock time means in a zone. When clocks change, it may never be shown, or be shown twice. */
export interface Reading {
  readonly kind: "once" | "skipped" | "repeated";
  /** Two for a time that is repeated. For one that is skipped, the time that it would have been without the change. */
  readonly instants: readonly Date[];
}

/** `clock` is ISO 8601 with no zone. */
export function readClock(clock: string, timeZone: string): Reading {
  const wanted = parseDateTime(clock);
  const [earlier, later] = [toZoned(wanted, timeZone, "earlier"), toZoned(wanted, timeZone, "later")];
  if (toCalendarDateTime(later).compare(wanted) !== 0) return { kind: "skipped", instants: [later.toDate()] };
  return earlier.offset === later.offset
    ? { kind: "once", instants: [later.toDate()] }
    : { kind: "repeated", instants: [earlier.toDate(), later.toDate()] };
}

export function isTimeZone(timeZone: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat("en", { timeZone }));
  } catch {
    return false;
  }
}
