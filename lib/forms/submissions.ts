import { and, desc, eq, isNotNull, isNull, lte, sql, type SQL } from "drizzle-orm";
import { z } from "zod";
import { heads } from "#db/schema/content";
import { attachments, submissions, type SubmissionStage } from "#db/schema/forms";
import { isInReach } from "#lib/access/visibility";
import { audit } from "#lib/audit/record";
import { cleanText } from "#lib/content/clean-data";
import { findNextAttempt } from "#lib/jobs/queue";
import { type Caller, type Context, defineOperation, defineQuery } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import { DRAFT, LIVE } from "#lib/publishing/stages";
import { matchesSearch } from "#lib/queries/where";
import { queueFormActions, queueKeyOf, startFormActions } from "./run-actions";

export const SUBMISSIONS_PER_PAGE = 50;

export type StoredSubmission = typeof submissions.$inferSelect;

export const submissionFilter = z.object({
  form: z.uuid().optional(),
  /** The key of an earlier stage, or "live" for the last. */
  stage: z.string().max(253).transform(cleanText).optional(),
  search: z.string().max(200).default(""),
});

const isFrom = (stage: string): SQL =>
  stage === LIVE ? isNull(submissions.stage) : sql`${submissions.stage} ->> 'key' = ${stage}`;

/** An embargo on a form covers what it has taken. */
export function areSubmissions(
  caller: Caller,
  { form, stage, search }: z.output<typeof submissionFilter>,
): SQL | undefined {
  return and(
    form ? eq(submissions.form, form) : undefined,
    stage ? isFrom(stage) : undefined,
    matchesSearch(search, "submissions"),
    isInReach(caller, DRAFT, sql`${submissions.form}`),
  );
}

export interface SubmissionList {
  /** The newest first. */
  readonly items: readonly StoredSubmission[];
  readonly total: number;
  /** Every form that has any, under its newest name. */
  readonly forms: readonly { readonly id: string; readonly title: string }[];
  /** The stages before the last that any came from. */
  readonly stages: readonly SubmissionStage[];
}

export const listSubmissions = defineQuery({
  input: submissionFilter.extend({ page: z.int().min(1).default(1) }),
  permission: "manage-submissions",
  async run({ page, ...filter }, context): Promise<SubmissionList> {
    const { db } = context;
    const { form, formTitle, sentAt } = submissions;
    const where = areSubmissions(context, filter);
    const stages = await db
      .selectDistinctOn([sql`stage ->> 'key'`], { stage: submissions.stage })
      .from(submissions)
      .where(and(isNotNull(submissions.stage), areSubmissions(context, { search: "" })));
    return {
      stages: stages.flatMap(({ stage }) => stage ?? []),
      items: await db
        .select()
        .from(submissions)
        .where(where)
        .orderBy(desc(sentAt), submissions.id)
        .offset((page - 1) * SUBMISSIONS_PER_PAGE)
        .limit(SUBMISSIONS_PER_PAGE),
      total: await db.$count(submissions, where),
      forms: await db
        .selectDistinctOn([form], { id: form, title: formTitle })
        .from(submissions)
        .where(areSubmissions(context, { search: "" }))
        .orderBy(desc(form), desc(sentAt)),
    };
  },
});

export interface SubmissionDetail extends StoredSubmission {
  readonly files: readonly { readonly id: string; readonly question: string; readonly size: number }[];
  /** When its actions are tried next, if they are. */
  readonly nextAttempt: Date | undefined;
}

export const readSubmission = defineQuery({
  input: z.object({ id: z.uuid() }),
  permission: "manage-submissions",
  async run({ id }, context): Promise<SubmissionDetail> {
    const { db } = context;
    const [found] = await db
      .select()
      .from(submissions)
      .where(and(eq(submissions.id, id), areSubmissions(context, { search: "" })));
    if (!found) throw new Refusal("not-found", "There is no such submission. It may have been deleted.");
    const files = await db
      .select({ id: attachments.id, question: attachments.question, size: sql<number>`octet_length(bytes)` })
      .from(attachments)
      .where(eq(attachments.submission, id));
    return { ...found, files, nextAttempt: await findNextAttempt(context, queueKeyOf(id)) };
  },
});

/** Deletes one submission, or all that match and were sent by a time, for good and with their files. */
export const deleteSubmissions = defineOperation({
  input: z.union([z.object({ id: z.uuid() }), submissionFilter.extend({ until: z.date() })]),
  permission: "manage-submissions",
  async run(input, context): Promise<{ count: number }> {
    const where =
      "id" in input
        ? and(eq(submissions.id, input.id), areSubmissions(context, { search: "" }))
        : and(areSubmissions(context, input), lte(submissions.sentAt, input.until));
    const { rowCount } = await context.db.delete(submissions).where(where);
    if (rowCount) await audit(context, "submissions-deleted", { title: "Submissions" }, String(rowCount));
    return { count: rowCount ?? 0 };
  },
});

async function lockSubmission(context: Context, id: string): Promise<SubmissionDetail> {
  await context.db
    .select({ id: submissions.id })
    .from(submissions)
    .where(eq(submissions.id, id))
    .for("update");
  return readSubmission(context, { id });
}

/** Queues the actions that are left. With `skip`, the first of them, which has failed, is given up. */
export const retryFormActions = defineOperation({
  input: z.object({
    id: z.uuid(),
    skip: z.boolean().default(false),
    /** How many actions were left when the author looked, so that no other one is skipped than the one shown. */
    left: z.int().optional(),
  }),
  permission: "manage-submissions",
  async run({ id, skip, left }, context) {
    const { actions, error, isHeld } = await lockSubmission(context, id);
    if (isHeld) throw new Refusal("conflict", "The actions of this submission have not been started.");
    if (actions.length === 0) throw new Refusal("conflict", "No action is left for this submission.");
    if (skip && (error === null || (left ?? actions.length) !== actions.length))
      throw new Refusal("conflict", "Nothing was skipped: that action has been run or queued again since.");
    await context.db
      .update(submissions)
      .set({ error: null, actions: skip ? actions.slice(1) : undefined })
      .where(eq(submissions.id, id));
    await queueFormActions(context, id);
  },
});

/** Starts the actions and webhooks of a submission from a stage before the last, which did not start by themselves. */
export const startHeldActions = defineOperation({
  input: z.object({ id: z.uuid() }),
  permission: "manage-submissions",
  async run({ id }, context) {
    const submission = await lockSubmission(context, id);
    if (!submission.isHeld)
      throw new Refusal("conflict", "The actions of this submission have been started already.");
    await context.db.update(submissions).set({ isHeld: false }).where(eq(submissions.id, id));
    await startFormActions(context, submission);
  },
});

/** The published form's time counts, for earlier submissions too. Without one, it is the time that each was sent under. */
export async function deleteExpiredSubmissions({ db }: Caller): Promise<void> {
  await db.execute(sql`
    update ${submissions} set keep_days = (data ->> 'keepDays')::int from ${heads}
    where heads.stage = ${LIVE} and entry_id = form_id and keep_days is distinct from (data ->> 'keepDays')::int`);
  await db.delete(submissions).where(sql`sent_at < now() - make_interval(days => keep_days)`);
}
