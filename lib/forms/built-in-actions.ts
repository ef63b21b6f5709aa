import { field } from "#lib/fields/field";
import { framed, html, type Html } from "#lib/mail/html";
import { type Mail, queueMail } from "#lib/mail/queue";
import type { Context } from "#lib/operations/operation";
import { currentScope } from "#lib/operations/scope";
import { inTransaction } from "#lib/operations/transaction";
import { problemOfUrl } from "#lib/outbound/guard";
import { emailAddress } from "#lib/users/names";
import { messageOf } from "#lib/webhooks/emit";
import { formSecretOf, sendSigned } from "#lib/webhooks/send";
import { defineFormAction, type FormAction, type Submission } from "./action";
import { textOfAnswer } from "./judge";

const recipientsIn = (text: string): string[] => text.split(/[\s,;]+/).filter(Boolean);

function senderOf({ answers }: Submission): string | undefined {
  return answers.find(({ kind, value }) => kind === "email" && value)?.value as string | undefined;
}

/** The mail for a submission from a stage before the last says so, in its subject and in its first line. */
function mailAbout({ stage }: Submission, subject: string, text: string, body: Html): Mail {
  if (!stage) return { subject, text, html: framed(body) };
  const note = `This is a test: the form was sent on the stage “${stage.label}”.`;
  return {
    subject: `[${stage.label}] ${subject}`,
    text: `${note}\n\n${text}`,
    html: framed(
      html`<p><strong>${note}</strong></p>
        ${body}`,
    ),
  };
}

const inContext = (work: (context: Context) => Promise<void>): Promise<void> =>
  inTransaction({ ...currentScope(), now: new Date() }, work);

const mail = defineFormAction("form-mail", {
  label: "Mail the answers",
  fields: {
    to: field.text({
      required: true,
      preview: "title",
      maxLength: 2000,
      help: "Addresses, with commas between them. A reply goes to the visitor, if the form asks for an address.",
      validate(text) {
        const wrong = recipientsIn(text).find((one) => !emailAddress.safeParse(one).success);
        return wrong && `“${wrong}” is not an email address.`;
      },
    }),
    subject: field.text({ maxLength: 200, help: "By default, the name of the form." }),
  },
  run: ({ submission, settings }) =>
    inContext(async (context) => {
      const { answers, form, url } = submission;
      const text = `${answers.map((answer) => `${answer.label}\n${textOfAnswer(answer) || "–"}\n\n`).join("")}Open it, with any files: ${url}\n`;
      const rows = answers.map(
        (answer) =>
          html`<p>
            <strong>${answer.label}</strong><br /><span style="white-space: pre-wrap"
              >${textOfAnswer(answer) || "–"}</span
            >
          </p>`,
      );
      const body = html`${rows}
        <p><a href="${url}">Open it, with any files</a></p>`;
      const message = mailAbout(submission, settings.subject || form.title, text, body);
      for (const email of recipientsIn(settings.to)) {
        await queueMail(context, { email }, { ...message, replyTo: senderOf(submission) });
      }
    }),
});

// It holds none of the answers: anyone can type any address, and could otherwise send any text to it.
const reply = defineFormAction("form-reply", {
  label: "Mail the visitor",
  fields: {
    subject: field.text({
      required: true,
      preview: "title",
      maxLength: 200,
      help: "It goes to the first email address among the answers.",
    }),
    text: field.text({ required: true, multiline: true }),
  },
  run: ({ submission, settings: { subject, text } }) =>
    inContext(async (context) => {
      const email = senderOf(submission);
      if (email)
        await queueMail(
          context,
          { email },
          mailAbout(submission, subject, text, html`<p style="white-space: pre-wrap">${text}</p>`),
        );
    }),
});

const webhook = defineFormAction("form-webhook", {
  label: "Call a webhook",
  fields: {
    url: field.url({
      label: "Address",
      required: true,
      preview: "title",
      help: "It gets the answers as JSON. Administrators find the secret that signs them under Webhooks.",
      validate: (url) => problemOfUrl(url, currentScope().allowedRanges),
    }),
  },
  async run({ submission: { files, ...submission }, settings: { url }, key }) {
    const scope = currentScope();
    const body = messageOf("form.submitted", submission.sentAt, { submission });
    const { isTaken, outcome } = await sendSigned(scope, { id: key, url, body, secret: formSecretOf(scope) });
    if (!isTaken) throw new Error(outcome);
  },
});

export const BUILT_IN_ACTIONS: readonly FormAction[] = [mail, reply, webhook];
