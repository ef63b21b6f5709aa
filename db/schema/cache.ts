import { bigint, text, uuid } from "drizzle-orm/pg-core";
import { footlight } from "./namespace";

/** The latest changes to what visitors see, numbered without gaps, for each process's cache to follow. */
export const changes = footlight.table("changes", {
  number: bigint("number", { mode: "number" }).primaryKey(),
  /** Tells a change from one that had its number before a restore. */
  id: uuid("id").notNull(),
  topics: text("topics").array().notNull(),
});
