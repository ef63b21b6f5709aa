import { eq } from "drizzle-orm";
import { fileTypeFromBuffer } from "file-type";
import { z } from "zod";
import { lock } from "#db/database";
import { attachments, submissions } from "#db/schema/forms";
import { cleanName } from "#lib/assets/intake/store-upload";
import { cleanText } from "#lib/content/clean-data";
import { findHead } from "#lib/content/heads";
import { newId } from "#lib/content/ids";
import type { Values } from "#lib/fields/contract";
import { findRevisions } from "#lib/history/find-revision";
import type { Context } from "#lib/operations/operation";
import { Refusal, refuseInput } from "#lib/operations/refusal";
import { DRAFT } from "#lib/publishing/stages";
import { fold } from "#lib/queries/search-text";
import { refuseEarly } from "#lib/replication/author/loss";
import { emit } from "#lib/webhooks/emit";
import { FORM, formsOf } from "./forms-of";
import { judge, type SentFile, textOfAnswer } from "./judge";
import { questionsIn } from "./questions";
import { queueFormActions } from "./run-actions";
import { FORM_WORDS, say } from "./words";

/** Without a script, only time tells a double click from a second visitor who has the same to say. */
const DOUBLE_CLICK_MS = 10_000;

/** A form as it was sent. The author checks it again, against the revision that the visitor filled in. */
export const submissionWrite = z.object({
  kind: z.literal("submission"),
  form: z.uuid(),
  revision: z.uuid(),
  page: z.string().max(2000).transform(cleanText),
  typed: z.array(z.tuple([z.string(), z.string().transform(cleanText)])),
  files: z.array(
    z.object({ question: z.string(), name: z.string().transform(cleanName), base64: z.string() }),
  ),
  fingerprint: z.string().max(100),
  /** The page's script has made the fingerprint unique, so a repeat is one however late it comes. */
  isKeyed: z.boolean(),
  sentAt: z.iso.datetime(),
});

export type SubmissionWrite = z.output<typeof submissionWrite>;

export async function sniffed(file: SentFile): Promise<SentFile> {
  const found = file.bytes && (await fileTypeFromBuffer(file.bytes).catch(() => undefined));
  return { ...file, ending: found ? `.${found.ext}` : undefined };
}

/** Stores a submission on the author, once, and queues the form's actions. */
export async function takeSubmission(context: Context, id: string, write: SubmissionWrite): Promise<void> {
  const { db, model } = context;
  if (!formsOf(model)) refuseEarly("The author's site has no forms.");
  const form = (await findRevisions(context, [write.revision]))[0] ?? (await findHead(db, DRAFT, write.form));
  if (form?.id !== write.form || form.type !== FORM)
    throw new Refusal("not-found", "Its form has been deleted for good.");
  const sent = await Promise.all(
    write.files.map(({ base64, ...file }) => sniffed({ ...file, bytes: Buffer.from(base64, "base64") })),
  );
  const { answers, files, errors } = judge(questionsIn(form.data), new URLSearchParams(write.typed), sent);
  for (const [question, error] of errors)
    refuseInput(question, `${answers.find((one) => one.id === question)?.label}: ${say(FORM_WORDS, error)}`);
  if (await isRepeat(context, write)) return;

  const actions = (form.data.actions ?? []) as Values[];
  const keepDays = typeof form.data.keepDays === "number" ? form.data.keepDays : null;
  await db.insert(submissions).values({
    ...{ id, answers, actions, keepDays, form: form.id, formTitle: form.title },
    ...{ page: write.page, fingerprint: write.fingerprint, sentAt: new Date(write.sentAt) },
    search: fold(answers.map(textOfAnswer).join("\n")),
  });
  for (const { question, name, bytes } of files)
    await db
      .insert(attachments)
      .values({ id: newId(), submission: id, question, name, bytes: bytes as Buffer });
  await emit(context, "form.submitted", [form], { submission: { id } });
  if (actions.length > 0) await queueFormActions(context, id);
}

/** It is decided here, and not where the form is sent, since a load balancer may part the two clicks. */
async function isRepeat(
  { db }: Context,
  { fingerprint, isKeyed, sentAt }: SubmissionWrite,
): Promise<boolean> {
  await lock(db, `submission:${fingerprint}`);
  const alike = await db
    .select({ at: submissions.sentAt })
    .from(submissions)
    .where(eq(submissions.fingerprint, fingerprint));
  return alike.some(({ at }) => isKeyed || Math.abs(at.getTime() - Date.parse(sentAt)) < DOUBLE_CLICK_MS);
}
