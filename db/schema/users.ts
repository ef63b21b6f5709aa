import { text, uniqueIndex, uuid } from "drizzle-orm/pg-core";
import { footlight, instant } from "./namespace";

export const users = footlight.table(
  "users",
  {
    id: uuid("id").primaryKey(),
    area: text("area").notNull(),
    name: text("name").notNull(),
    email: text("email").notNull(),
    /** The email address without differences of case and Unicode form. */
    emailKey: text("email_key").notNull(),
    passwordHash: text("password_hash").notNull(),
    /** Sign-ins carry this value, and end when it changes. */
    securityStamp: text("security_stamp").notNull(),
    createdAt: instant("created_at").notNull(),
    lastSignInAt: instant("last_sign_in_at"),
  },
  (table) => [uniqueIndex("users_by_email").on(table.area, table.emailKey)],
);

/** One-time tokens, stored only as hashes. */
export const tokens = footlight.table("tokens", {
  hash: text("hash").primaryKey(),
  purpose: text("purpose").notNull(),
  expiresAt: instant("expires_at").notNull(),
});
