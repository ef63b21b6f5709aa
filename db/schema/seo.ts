import { integer, primaryKey, text, uuid } from "drizzle-orm/pg-core";
import { footlight, instant } from "./namespace";

/** The addresses that visitors have asked for in vain. */
export const misses = footlight.table(
  "misses",
  {
    website: uuid("website_id").notNull(),
    path: text("path").notNull(),
    count: integer("count").notNull(),
    seenAt: instant("seen_at").notNull(),
  },
  (table) => [primaryKey({ columns: [table.website, table.path] })],
);
