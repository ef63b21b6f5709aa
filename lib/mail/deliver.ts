import { eq } from "drizzle-orm";
import { mails } from "#db/schema/mail";
import { cleanText } from "#lib/content/clean-data";
import { causeOf } from "#lib/operations/errors";
import type { Caller } from "#lib/operations/operation";
import { unseal } from "#lib/operations/seal";
import { isInstance } from "#lib/publishing/stages";
import { post } from "#lib/replication/instance/outbox";
import type { Body } from "./queue";

type Row = typeof mails.$inferSelect;

/** Undefined when the installation's secret has changed since. */
export function bodyOf({ secret }: Caller, row: Row): Body | undefined {
  const json = unseal(secret, row.body);
  return json === undefined ? undefined : (JSON.parse(json) as Body);
}

/** Sends one mail or, without an id, all that have failed. It throws if another attempt is worth making. */
export async function deliverMail(caller: Caller, id: string | undefined): Promise<void> {
  const { db, mailer } = caller;
  const retried: unknown[] = [];
  for (const row of await db
    .select()
    .from(mails)
    .where(id ? eq(mails.id, id) : eq(mails.state, "failed"))) {
    const isThis = eq(mails.id, row.id);
    if (!mailer && isInstance(caller)) {
      await handToAuthor(caller, row);
      continue;
    }
    try {
      const body = bodyOf(caller, row);
      if (!body) throw new Error("It was written under another FOOTLIGHT_SECRET, and can't be read.");
      await mailer?.({ ...row, ...body });
      await (mailer ? db.delete(mails) : db.update(mails).set({ state: "kept", error: null })).where(isThis);
    } catch (error) {
      await db
        .update(mails)
        .set({ state: "failed", error: cleanText(causeOf(error)) })
        .where(isThis);
      if (!isBounce(error)) retried.push(error);
    }
  }
  if (retried.length > 0) throw retried[0];
}

function handToAuthor({ db }: Caller, { id, user, recipient, subject, body }: Row): Promise<void> {
  return db.transaction(async (transaction) => {
    const { rowCount } = await transaction.delete(mails).where(eq(mails.id, id));
    if (rowCount) await post(transaction, user ?? id, { kind: "mail", recipient, subject, body });
  });
}

/** The server has refused this recipient for good. A refused sign-in or sender is a setting, which may be put right. */
function isBounce(error: unknown): boolean {
  const { command, responseCode = 0 } = error as { command?: string; responseCode?: number };
  return command === "RCPT TO" && responseCode >= 500;
}
