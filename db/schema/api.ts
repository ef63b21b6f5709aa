import { text, uuid } from "drizzle-orm/pg-core";
import { footlight, instant } from "./namespace";

/** Tokens for the HTTP API. A revoked one keeps its row, since schedules and revisions name it as their author. */
export const apiTokens = footlight.table("api_tokens", {
  id: uuid("id").primaryKey(),
  name: text("name").notNull(),
  hash: text("hash").notNull().unique(),
  role: text("role").notNull(),
  createdAt: instant("created_at").notNull(),
  expiresAt: instant("expires_at").notNull(),
  usedAt: instant("used_at"),
  revokedAt: instant("revoked_at"),
});
