import { createField, type Field, type FieldOptions, type FieldType } from "footlight/fields";
import { z } from "zod";

export const WEEKDAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"] as const;

export type Weekdays = readonly (typeof WEEKDAYS)[number][];

export interface WeekdaysOptions extends FieldOptions<Weekdays> {
  /** How many days can be chosen. */
  readonly most?: number;
}

const inOrder = (days: Weekdays): Weekdays => WEEKDAYS.filter((day) => days.includes(day));

export const weekdaysType: FieldType<WeekdaysOptions, Weekdays, Weekdays> = {
  name: "weekdays",
  shape: z.array(z.enum(WEEKDAYS)),
  empty: [],
  column: "list",
  isEmpty: (days) => days.length === 0,
  tidy: inOrder,
  rules: ({ most = 7 }) => z.array(z.string()).max(most, `Choose at most ${most} days.`),
  toText: (days) => inOrder(days).join(", "),
  toProp: inOrder,
};

/** Some days of the week. */
export function weekdays(options: WeekdaysOptions = {}): Field<Weekdays, Weekdays> {
  return createField(weekdaysType, options);
}
