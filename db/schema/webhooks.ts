import { boolean, index, integer, jsonb, text, uuid } from "drizzle-orm/pg-core";
import { footlight, instant } from "./namespace";

export const webhooks = footlight.table("webhooks", {
  id: uuid("id").primaryKey(),
  url: text("url").notNull(),
  events: text("events").array().notNull(),
  /** The types of entry that it hears of. Empty stands for all. */
  types: text("types").array().notNull(),
  /** Sealed with the installation's secret. */
  secret: text("secret").notNull(),
  isEnabled: boolean("is_enabled").notNull(),
});

export interface DeliveryAttempt {
  /** In ISO 8601. */
  readonly at: string;
  readonly isDelivered: boolean;
  readonly outcome: string;
}

/** One message to one webhook. A resend starts a new round of attempts. */
export const deliveries = footlight.table(
  "deliveries",
  {
    id: uuid("id").primaryKey(),
    webhook: uuid("webhook_id")
      .notNull()
      .references(() => webhooks.id, { onDelete: "cascade" }),
    event: text("event").notNull(),
    /** Text and not JSONB, so that each attempt signs the same bytes. */
    body: text("body").notNull(),
    state: text("state").$type<"waiting" | "delivered" | "failed">().notNull(),
    /** Of all rounds. */
    attempts: integer("attempts").notNull().default(0),
    /** How many of them came before the current round. */
    earlierAttempts: integer("earlier_attempts").notNull().default(0),
    /** The oldest first. Earlier versions kept only the last attempt, in `outcome` and `triedAt`. */
    history: jsonb("history").$type<readonly DeliveryAttempt[]>().notNull().default([]),
    outcome: text("outcome"),
    createdAt: instant("created_at").notNull(),
    triedAt: instant("tried_at"),
  },
  (table) => [index("deliveries_by_webhook").on(table.webhook, table.id)],
);
