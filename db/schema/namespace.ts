import { customType, pgSchema, timestamp } from "drizzle-orm/pg-core";

/** Footlight's own tables. A site's tables live in the schema `app`. */
export const footlight = pgSchema("footlight");

/** Text that sorts by its bytes, as fractional sort keys must. */
export const byteText = customType<{ data: string }>({ dataType: () => 'text COLLATE "C"' });

export const instant = (name: string): ReturnType<typeof timestamp<string, "date">> =>
  timestamp(name, { withTimezone: true, mode: "date" });

export const bytes = customType<{ data: Buffer }>({ dataType: () => "bytea" });
