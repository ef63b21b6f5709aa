import { eq } from "drizzle-orm";
import { submissions } from "#db/schema/forms";
import { mails } from "#db/schema/mail";
import { deliveries, webhooks } from "#db/schema/webhooks";
import { runFormActions } from "#lib/forms/run-actions";
import { deliverMail } from "#lib/mail/deliver";
import { defineJob, type Job } from "#lib/model/job";
import { currentScope } from "#lib/operations/scope";
import { deliverWebhook } from "#lib/webhooks/deliver";
import { EarlyEnd } from "./early-end";
import { ATTEMPTS_FOR_A_DAY } from "./queue";
import { FORM_ACTIONS_JOB, MAIL_JOB, WEBHOOK_JOB } from "./tasks";

/** Without a payload, it sends all the mail that has failed. */
export const mailJob: Job<string> = defineJob<string>(MAIL_JOB, {
  label: "Send mail",
  attempts: ATTEMPTS_FOR_A_DAY,
  needsPayload: false,
  // The rest of the address, and the mail's subject, are for those who may open the outbox.
  async subject(id) {
    const [mail] = await currentScope()
      .db.select({ to: mails.recipient })
      .from(mails)
      .where(eq(mails.id, id));
    return { entries: [], text: mail && `To an address at ${mail.to.split("@").at(-1)}` };
  },
  async run({ payload: id }) {
    const scope = currentScope();
    await deliverMail(scope, id);
    const [unsent] = await scope.db
      .select({ state: mails.state, error: mails.error })
      .from(mails)
      .where(id ? eq(mails.id, id) : eq(mails.state, "failed"))
      .limit(1);
    if (unsent?.state === "failed")
      throw new EarlyEnd("failed", `${unsent.error} The mail is in the outbox.`);
    if (unsent?.state === "kept")
      throw new EarlyEnd("skipped", "No mail server is set up, so the mail is kept in the outbox.");
  },
});

export const webhookJob: Job<string> = defineJob<string>(WEBHOOK_JOB, {
  label: "Call a webhook",
  attempts: ATTEMPTS_FOR_A_DAY,
  needsPayload: true,
  async subject(id) {
    const [found] = await currentScope()
      .db.select({ event: deliveries.event, url: webhooks.url })
      .from(deliveries)
      .innerJoin(webhooks, eq(webhooks.id, deliveries.webhook))
      .where(eq(deliveries.id, id));
    return { entries: [], text: found && `${found.event}, to ${new URL(found.url).host}` };
  },
  async run({ payload }) {
    const attempt = await deliverWebhook(currentScope(), payload);
    if (!attempt) throw new EarlyEnd("skipped", "The message no longer waits to be sent.");
    if (!attempt.isDelivered)
      throw new EarlyEnd("failed", `${attempt.outcome} It can be resent from the webhook’s screen.`);
  },
});

export const formActionsJob: Job<string> = defineJob<string>(FORM_ACTIONS_JOB, {
  label: "Run a form's actions",
  attempts: ATTEMPTS_FOR_A_DAY,
  needsPayload: true,
  async subject(id) {
    const found = await currentScope()
      .db.select({ form: submissions.form })
      .from(submissions)
      .where(eq(submissions.id, id));
    return { entries: found.map(({ form }) => form), text: "A submission" };
  },
  run: ({ payload }) => runFormActions(currentScope(), payload),
});
