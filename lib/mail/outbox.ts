import { desc } from "drizzle-orm";
import { z } from "zod";
import { mails } from "#db/schema/mail";
import { defineQuery } from "#lib/operations/operation";
import { bodyOf } from "./deliver";

export interface Unsent extends Omit<typeof mails.$inferSelect, "body"> {
  /** Only of a mail that is kept because there is no SMTP server. */
  readonly text: string | undefined;
}

/** The newest first. Its links open accounts, so it is for administrators alone. */
export const listOutbox = defineQuery({
  input: z.object({ offset: z.int().min(0).default(0), limit: z.int().min(1).max(200) }),
  permission: "administer",
  async run({ offset, limit }, context): Promise<Unsent[]> {
    const rows = await context.db.select().from(mails).orderBy(desc(mails.id)).offset(offset).limit(limit);
    return rows.map((row) => {
      const { body, ...unsent } = row;
      return { ...unsent, text: row.state === "kept" ? bodyOf(context, row)?.text : undefined };
    });
  },
});
