import { framed, html } from "#lib/mail/html";
import { queueMail } from "#lib/mail/queue";
import type { User } from "#lib/operations/actor";
import type { Context } from "#lib/operations/operation";
import type { Review } from "./review";

/** Mails a request to its reviewers, or a decision to whoever asked. */
export async function tellOfReview(
  context: Context,
  recipients: readonly User[],
  review: Review,
  title: string,
): Promise<void> {
  const { state, askerName, reviewerName, request, note } = review;
  const subject =
    state === "waiting"
      ? `${askerName} asks you to review “${title}”`
      : `${reviewerName} has ${state === "approved" ? "approved" : "sent back"} “${title}”`;
  const words = (state === "waiting" ? request : note) ?? "";
  const url = `${context.ownOrigin}${context.root.basePath}/admin/reviews/${review.id}`;
  for (const recipient of recipients) {
    await queueMail(context, recipient, {
      subject,
      text: `${[`${subject}.`, words, `Open the review: ${url}`].filter(Boolean).join("\n\n")}\n`,
      html: framed(
        html`<p>${subject}.</p>
          <p style="white-space: pre-wrap">${words}</p>
          <p><a href="${url}">Open the review</a></p>`,
      ),
    });
  }
}
