import { mails } from "#db/schema/mail";
import { cleanText } from "#lib/content/clean-data";
import { newId } from "#lib/content/ids";
import { queueJob } from "#lib/jobs/schedule";
import { MAIL_JOB } from "#lib/jobs/tasks";
import { system } from "#lib/operations/actor";
import type { Context } from "#lib/operations/operation";
import { seal } from "#lib/operations/seal";
import type { Html } from "./html";

/** A message without its recipient, as text and as HTML. */
export interface Mail {
  readonly subject: string;
  readonly text: string;
  /** From the `html` tag. */
  readonly html: Html;
  readonly replyTo?: string | undefined;
}

/** What a row's sealed body holds. */
export interface Body {
  readonly text: string;
  readonly html: string;
  readonly replyTo?: string | undefined;
}

/** The mail goes out if the transaction commits, and even after a crash. */
export async function queueMail(
  context: Context,
  { email: recipient, id: user }: { readonly email: string; readonly id?: string },
  { subject, text, html, replyTo }: Mail,
): Promise<void> {
  const id = newId();
  await context.db.insert(mails).values({
    ...{ id, user, recipient, state: "waiting", createdAt: context.now },
    subject: cleanText(subject).replace(/\s+/g, " "),
    body: seal(context.secret, JSON.stringify({ text, html: html.markup, replyTo } satisfies Body)),
  });
  await queueJob({ ...context, actor: system }, { job: MAIL_JOB, payload: id });
}
