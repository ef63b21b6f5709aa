import { eq } from "drizzle-orm";
import { mails } from "#db/schema/mail";
import { verifySmtp } from "#lib/mail/mailer";
import { causeOf } from "#lib/operations/errors";
import type { Caller } from "#lib/operations/operation";
import { isInstance } from "#lib/publishing/stages";
import type { Settings } from "#lib/server/settings";
import { advice, type Finding, found, problem } from "./finding";

/** It signs in to the SMTP server, and sends nothing. */
export async function checkMail(caller: Caller, { smtp }: Pick<Settings, "smtp">): Promise<Finding[]> {
  const failed = await caller.db.$count(mails, eq(mails.state, "failed"));
  const refusal = smtp && (await verifySmtp(smtp).then(() => undefined, causeOf));
  return found(
    !smtp &&
      !isInstance(caller) &&
      advice(
        "There is no SMTP server, so mail stays in the admin's outbox.",
        "Set FOOTLIGHT_SMTP_URL and FOOTLIGHT_MAIL_FROM.",
      ),
    refusal !== undefined &&
      problem(
        `The SMTP server can't be used: ${refusal}`,
        "Check the host, port, user and password in FOOTLIGHT_SMTP_URL.",
      ),
    failed > 0 && advice(`Mail that could not be sent: ${failed}.`, "The admin's outbox has the reasons."),
  );
}
