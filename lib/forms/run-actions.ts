import { eq } from "drizzle-orm";
import { NIL } from "uuid";
import { attachments, submissions } from "#db/schema/forms";
import { cleanText } from "#lib/content/clean-data";
import { idNamed } from "#lib/content/hash";
import { findByKey } from "#lib/fields/field-set";
import { readValues } from "#lib/fields/values";
import { ATTEMPTS_FOR_A_DAY, enqueue } from "#lib/jobs/queue";
import { FORM_ACTIONS_JOB, jobTask } from "#lib/jobs/tasks";
import { causeOf } from "#lib/operations/errors";
import type { Context } from "#lib/operations/operation";
import { inScope, type Scope } from "#lib/operations/scope";
import { inTransaction } from "#lib/operations/transaction";
import { emit } from "#lib/webhooks/emit";
import type { Submission } from "./action";
import { FORM, formsOf } from "./forms-of";

type Row = typeof submissions.$inferSelect;

export const queueKeyOf = (id: string): string => `submission:${id}`;

/** Tells the webhooks of a submission, and queues its actions. */
export async function startFormActions(
  context: Context,
  { id, form, formTitle, stage, actions }: Pick<Row, "id" | "form" | "formTitle" | "stage" | "actions">,
): Promise<void> {
  await emit(context, "form.submitted", [{ id: form, type: FORM, title: formTitle }], {
    submission: { id, ...(stage && { stage }) },
  });
  if (actions.length > 0) await queueFormActions(context, id);
}

/** Submissions are spread over sixteen queues, so the actions of one never overlap, and a slow one holds up few others. */
export async function queueFormActions(context: Context, id: string): Promise<void> {
  await enqueue(
    context,
    jobTask(FORM_ACTIONS_JOB),
    { payload: id },
    {
      queue: `forms:${id.slice(-1)}`,
      key: queueKeyOf(id),
      attempts: ATTEMPTS_FOR_A_DAY,
    },
  );
}

/** Runs what is left of a submission's actions, in order. Each is struck off in the transaction that it runs in. */
export async function runFormActions(scope: Scope, id: string | undefined): Promise<void> {
  const isThis = eq(submissions.id, id ?? NIL);
  const runNext = async (inner: Scope): Promise<boolean> => {
    const [row] = await inner.db.select().from(submissions).where(isThis);
    const [next, ...actions] = row?.actions ?? [];
    if (!row || row.isHeld || !next) return false;
    const all = formsOf(scope.model)?.actions ?? [];
    const model = findByKey(
      all.map((one) => one.model),
      next.type,
    );
    const action = all.find((one) => one.model === model);
    if (!action) throw new Error(`The action "${String(next.type)}" is no longer in the site's code.`);
    const settings = readValues(action.model.fields, next);
    await inScope(inner, () =>
      action.run({
        submission: toSubmission(scope, row),
        settings,
        key: idNamed(`${row.id}:${String(next.id)}`),
      }),
    );
    await inner.db.update(submissions).set({ actions, error: null }).where(isThis);
    return true;
  };
  try {
    while (await inTransaction(scope, runNext));
  } catch (error) {
    await scope.db
      .update(submissions)
      .set({ error: cleanText(causeOf(error)).slice(0, 2000) })
      .where(isThis);
    throw error;
  }
}

function toSubmission(
  { db, ownOrigin, root }: Scope,
  { id, form, formTitle, page, stage, sentAt, answers }: Row,
): Submission {
  const { question, name, bytes } = attachments;
  return {
    ...{ id, page, sentAt, answers, form: { id: form, title: formTitle } },
    ...(stage && { stage }),
    url: `${ownOrigin}${root.basePath}/admin/submissions/${id}`,
    files: async () =>
      db.select({ question, name, bytes }).from(attachments).where(eq(attachments.submission, id)),
  };
}
