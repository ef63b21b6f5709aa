import { index, primaryKey, text, uuid } from "drizzle-orm/pg-core";
import { entryColumn, revisions } from "./content";
import { footlight, instant } from "./namespace";

/** What needs approval: the key of a type, or the id of an original page, which stands for its subtree too. */
export const approvalRules = footlight.table("approval_rules", { subject: text("subject").primaryKey() });

/** A request to approve one revision of an entry, and its outcome. */
export const reviews = footlight.table(
  "reviews",
  {
    id: uuid("id").primaryKey(),
    entry: entryColumn(),
    revision: uuid("revision_id").notNull(),
    state: text("state").$type<"waiting" | "approved" | "sent-back" | "withdrawn">().notNull(),
    asker: uuid("asker_id"),
    askerName: text("asker_name").notNull(),
    request: text("request").notNull(),
    askedAt: instant("asked_at").notNull(),
    reviewerName: text("reviewer_name"),
    note: text("note"),
    decidedAt: instant("decided_at"),
  },
  (table) => [index("reviews_by_entry").on(table.entry)],
);

/** The revisions that a review covers. */
export const reviewItems = footlight.table(
  "review_items",
  {
    review: uuid("review_id")
      .notNull()
      .references(() => reviews.id, { onDelete: "cascade" }),
    revision: uuid("revision_id")
      .notNull()
      .references(() => revisions.id, { onDelete: "cascade" }),
    /**
     * "own" is the entry or one in its child lists, and "linked" an unpublished entry that it needs. "linked-page" is an
     * unpublished page that it needs, or what only such a page needs.
     */
    kind: text("kind").$type<"own" | "linked" | "linked-page">().notNull().default("own"),
  },
  (table) => [
    primaryKey({ columns: [table.review, table.revision] }),
    index("review_items_by_revision").on(table.revision),
  ],
);

export const comments = footlight.table(
  "comments",
  {
    id: uuid("id").primaryKey(),
    entry: entryColumn(),
    /** The id of the comment that began the thread, which is that one's own too. */
    thread: uuid("thread_id").notNull(),
    /** The field or the component, joined with dots, and what it was called then. Empty for the whole entry. */
    path: text("path").notNull(),
    place: text("place").notNull(),
    text: text("text").notNull(),
    authorName: text("author_name").notNull(),
    createdAt: instant("created_at").notNull(),
    resolvedBy: text("resolved_by"),
  },
  (table) => [index("comments_by_entry").on(table.entry)],
);
