import { boolean, text, uuid } from "drizzle-orm/pg-core";

import { footlight } from "./namespace";

export const roles = footlight.table("roles", {
  /** Its area and its key, as in "members:patron". */
  id: text("id").primaryKey(),
  area: text("area").notNull(),
  name: text("name").notNull(),
  /** Each is a subject and a permission, as in "post:edit". The subject "*" stands for all. */
  grants: text("grants").array().notNull(),
  requiresTwoFactor: boolean("requires_two_factor").notNull().default(false),
});

/** Limits an original and its translations, on every stage. A list holds roles and areas; null sets no limit. */
export const accessRules = footlight.table("access_rules", {
  /** No foreign key: translations outlive their original, and must stay limited. */
  entry: uuid("entry_id").primaryKey(),
  /** Who gets it once it is published. */
  visitors: text("visitors").array(),
  /** Who sees it in the admin, and who changes it there. */
  readers: text("readers").array(),
  writers: text("writers").array(),
  /** It covers the pages below too. What an entry owns is always covered. */
  isSubtree: boolean("is_subtree").notNull(),
});
