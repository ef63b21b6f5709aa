import { text, uuid } from "drizzle-orm/pg-core";
import { footlight, instant } from "./namespace";
import { userColumn } from "./users";

/** Mail that no SMTP server has taken: it is waiting, has failed, or is kept because there is no server. */
export const mails = footlight.table("mails", {
  id: uuid("id").primaryKey(),
  /** The account that it is about, with which it is deleted. */
  user: userColumn(),
  recipient: text("recipient").notNull(),
  subject: text("subject").notNull(),
  /** Sealed with the installation's secret, since it may hold a token. */
  body: text("body").notNull(),
  state: text("state").$type<"waiting" | "failed" | "kept">().notNull(),
  error: text("error"),
  createdAt: instant("created_at").notNull(),
});
