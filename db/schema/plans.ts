import { boolean, index, integer, primaryKey, text, uuid } from "drizzle-orm/pg-core";
import { entries, entryColumn, revisions } from "./content";
import { footlight, instant } from "./namespace";

/** A release that is still to be made. It has a name, or is the schedule of one entry, its subject. */
export const plans = footlight.table("plans", {
  id: uuid("id").primaryKey(),
  /** It publishes and unpublishes as far as this stage. With `backTo`, it unpublishes on the stages from that one on. */
  stage: text("stage").notNull(),
  backTo: text("back_to"),
  name: text("name"),
  subject: uuid("subject_id").references(() => entries.id, { onDelete: "cascade" }),
  state: text("state").$type<"open" | "scheduled" | "done" | "failed">().notNull(),
  at: instant("run_at"),
  timeZone: text("time_zone"),
  /** It publishes the revisions in `pins`, and not the newest ones. */
  isPinned: boolean("is_pinned").notNull().default(false),
  error: text("error"),
  /** The number of the release that it made. */
  release: integer("release"),
  author: uuid("author_id"),
  createdAt: instant("created_at").notNull(),
});

const planColumn = () =>
  uuid("plan_id")
    .notNull()
    .references(() => plans.id, { onDelete: "cascade" });

/** The entries that authors have put in a plan. */
export const planItems = footlight.table(
  "plan_items",
  {
    plan: planColumn(),
    entry: entryColumn(),
    action: text("action").$type<"publish" | "unpublish" | "delete">().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.plan, table.entry] }),
    index("plan_items_by_entry").on(table.entry),
  ],
);

/** The revisions that were scheduled: an item's own, and those of the entries that it owns. */
export const pins = footlight.table(
  "pins",
  {
    plan: planColumn(),
    item: uuid("item_id").notNull(),
    revision: uuid("revision_id")
      .notNull()
      .references(() => revisions.id, { onDelete: "cascade" }),
  },
  (table) => [
    primaryKey({ columns: [table.plan, table.item, table.revision] }),
    index("pins_by_revision").on(table.revision),
  ],
);
