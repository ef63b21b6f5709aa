import { z } from "zod";
import { isTimeZone } from "#lib/plans/clock";

/** How a spreadsheet is to be read. Whatever is left out is told from the file. */
export const sheetOptions = z.object({
  /** By a column's heading, the field that it stands for. An empty name leaves the column out. */
  columns: z.record(z.string().max(1000), z.string().max(200)).default({}),
  /** The unique field by which a row finds the entry to update. Defaults to the id. */
  match: z.string().max(200).optional(),
  dateOrder: z.enum(["dmy", "mdy", "ymd"], 'Give "dmy", "mdy" or "ymd".').optional(),
  decimal: z.enum([".", ","], 'Give "." or ",".').optional(),
  timeZone: z.string().refine(isTimeZone, "Give a time zone such as Europe/London.").optional(),
  delimiter: z
    .string()
    .regex(/^[^"\r\n]$/, "Give one character.")
    .optional(),
  encoding: z.string().max(40).optional(),
  sheet: z.string().max(100).optional(),
  headerRow: z.int("Give the number of a row.").min(1, "Give the number of a row.").max(1000).optional(),
  publish: z.boolean().default(false),
});
export type SheetOptions = z.output<typeof sheetOptions>;
