import { eq } from "drizzle-orm";
import { fileTypeFromBuffer } from "file-type";
import { z } from "zod";
import { lock } from "#db/database";
import { attachments, submissions, type SubmissionStage } from "#db/schema/forms";
import { cleanName } from "#lib/assets/intake/store-upload";
import { cleanText } from "#lib/content/clean-data";
import { findHead } from "#lib/content/heads";
import { newId } from "#lib/content/ids";
import type { Values } from "#lib/fields/contract";
import { findRevisions } from "#lib/history/find-revision";
import type { Context } from "#lib/operations/operation";
import { Refusal, refuseInput } from "#lib/operations/refusal";
import { DRAFT, LIVE } from "#lib/publishing/stages";
import { fold } from "#lib/queries/search-text";
import { refuseEarly } from "#lib/replication/author/loss";
import { FORM, formsOf } from "./forms-of";
import { judge, type SentFile, textOfAnswer } from "./judge";
import { languageOfForm } from "./language";
import { questionsIn } from "./questions";
import { startFormActions } from "./run-actions";
import { FORM_WORDS, say } from "./words";

/** Without a script, only time tells a double click from a second visitor who has the same to say. */
export const DOUBLE_CLICK_MS = 10_000;

/** A form as it was sent. The author checks it again, against the revision that the visitor filled in. */
export const submissionWrite = z.object({
  kind: z.literal("submission"),
  form: z.uuid(),
  revision: z.uuid(),
  page: z.string().max(2000).transform(cleanText),
  typed: z.array(z.tuple([z.string(), z.string().transform(cleanText)])),
  /** Its numbers have a decimal point and no grouping. An earlier version sends them as the visitor typed them. */
  hasPlainNumbers: z.boolean().optional(),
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

/** The stage of an instance such as "preview/p", unless that is the last. It may have been taken out since. */
function earlierStageOf({ topology }: Context, replica: string): SubmissionStage | null {
  const [key = ""] = replica.split("/");
  const stage = topology.stages.find((one) => one.key === key);
  return (stage?.name ?? key) === LIVE ? null : { key, label: stage?.label ?? key };
}

/**
 * Stores a submission on the author, once, and queues the form's actions. The author tells its stage from the instance
 * that it came from, so instances need not say.
 */
export async function takeSubmission(
  context: Context,
  id: string,
  write: SubmissionWrite,
  replica?: string,
): Promise<void> {
  const { db, model, root } = context;
  const forms = formsOf(model) ?? refuseEarly("The author's site has no forms.");
  const form = (await findRevisions(context, [write.revision]))[0] ?? (await findHead(db, DRAFT, write.form));
  if (form?.id !== write.form || form.type !== FORM)
    throw new Refusal("not-found", "Its form has been deleted for good.");
  const sent = await Promise.all(
    write.files.map(({ base64, ...file }) => sniffed({ ...file, bytes: Buffer.from(base64, "base64") })),
  );
  const page = Object.assign(new URL(root.origin), { pathname: write.page });
  const language = write.hasPlainNumbers ? "en" : await languageOfForm(context, form, page);
  const { answers, files, errors } = judge(
    questionsIn(form.data),
    new URLSearchParams(write.typed),
    sent,
    language,
  );
  for (const [question, error] of errors)
    refuseInput(question, `${answers.find((one) => one.id === question)?.label}: ${say(FORM_WORDS, error)}`);
  const stage = replica === undefined ? null : earlierStageOf(context, replica);
  if (await isRepeat(context, write, stage)) return;

  const actions = (form.data.actions ?? []) as Values[];
  const keepDays = typeof form.data.keepDays === "number" ? form.data.keepDays : null;
  const isHeld = stage !== null && !forms.actionsOnStages?.includes(stage.key);
  await db.insert(submissions).values({
    stage,
    isHeld,
    ...{ id, answers, actions, keepDays, form: form.id, formTitle: form.title },
    ...{ page: write.page, fingerprint: write.fingerprint, sentAt: new Date(write.sentAt) },
    search: fold(answers.map(textOfAnswer).join("\n")),
  });
  for (const { question, name, bytes } of files)
    await db
      .insert(attachments)
      .values({ id: newId(), submission: id, question, name, bytes: bytes as Buffer });
  if (!isHeld) await startFormActions(context, { id, stage, actions, form: form.id, formTitle: form.title });
}

/** It is decided here, and not where the form is sent, since a load balancer may part the two clicks. */
async function isRepeat(
  { db }: Context,
  { fingerprint, isKeyed, sentAt }: SubmissionWrite,
  stage: SubmissionStage | null,
): Promise<boolean> {
  await lock(db, `submission:${fingerprint}`);
  const alike = await db
    .select({ at: submissions.sentAt, stage: submissions.stage })
    .from(submissions)
    .where(eq(submissions.fingerprint, fingerprint));
  return alike
    .filter((other) => other.stage?.key === stage?.key)
    .some(({ at }) => isKeyed || Math.abs(at.getTime() - Date.parse(sentAt)) < DOUBLE_CLICK_MS);
}
