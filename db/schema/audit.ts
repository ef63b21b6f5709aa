import { index, text, uuid } from "drizzle-orm/pg-core";
import { footlight, instant } from "./namespace";

/** Who did what. It keeps names, since its rows outlive what they are about. */
export const audit = footlight.table(
  "audit",
  {
    id: uuid("id").primaryKey(),
    at: instant("at").notNull(),
    actor: uuid("actor_id"),
    actorName: text("actor_name").notNull(),
    address: text("address"),
    topic: text("topic").notNull(),
    event: text("event").notNull(),
    subject: uuid("subject_id"),
    /** The type, when the subject is an entry. */
    type: text("type"),
    title: text("title").notNull(),
    detail: text("detail"),
  },
  (table) => [index("audit_by_time").on(table.at), index("audit_by_subject").on(table.subject, table.at)],
);
