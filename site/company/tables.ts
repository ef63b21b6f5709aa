import { index, numeric, pgSchema, timestamp, uuid } from "drizzle-orm/pg-core";

// Footlight makes the schema. It is not exported, or drizzle-kit would write a migration that makes it again.
const app = pgSchema("app");

export const payChanges = app.table(
  "pay_changes",
  {
    id: uuid("id").primaryKey().defaultRandom(),
    employee: uuid("employee_id").notNull(),
    salary: numeric("salary", { mode: "number" }).notNull(),
    changedAt: timestamp("changed_at", { withTimezone: true }).notNull().defaultNow(),
  },
  (table) => [index("pay_changes_by_employee").on(table.employee)],
);
