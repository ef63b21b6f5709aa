import { and, gt, isNotNull, sql, type SQL } from "drizzle-orm";
import { NIL } from "uuid";
import { queryRows } from "#db/database";
import { type Answer, submissions } from "#db/schema/forms";
import { findHeads } from "#lib/content/heads";
import type { Caller } from "#lib/operations/operation";
import { DRAFT, LIVE, stageNamed, TRASH } from "#lib/publishing/stages";
import { BYTE_ORDER_MARK, csvOf } from "#lib/transfer/spreadsheets/formats/write-csv";
import { textOfAnswer } from "./judge";
import { questionsIn } from "./questions";
import type { StoredSubmission } from "./submissions";

const BATCH = 500;

type Column = Pick<Answer, "id" | "label">;

/** Gives what the cell of a file holds in place of its name. Rows are numbered as a spreadsheet does. */
export type FileCell = (submission: string, answer: Answer, place: { row: number; column: number }) => string;

/** Each form's questions in the order of its draft, then those that it no longer has. Each wording has a column. */
async function findColumns({ db }: Caller, where: SQL | undefined): Promise<Column[]> {
  const asked = await queryRows<Column & { form: string }>(
    db,
    sql`select form, id, label from (
        select form_id as form, answer ->> 'id' as id, answer ->> 'label' as label, min(sent_at) as since,
          min(min(form_title)) over (partition by form_id) as title,
          max(max(place)) over (partition by form_id, answer ->> 'id') as place
        from ${submissions}, jsonb_array_elements(answers) with ordinality given (answer, place)
        where ${where} group by 1, 2, 3) wordings
      order by title, form, place, id, since`,
  );
  const ids = [...new Set(asked.map(({ form }) => form))];
  const forms = [...(await findHeads(db, DRAFT, ids)), ...(await findHeads(db, TRASH, ids))];
  const ordered = ids.flatMap((form) => {
    const order = questionsIn(forms.find(({ id }) => id === form)?.data ?? {}).map(({ id }) => id);
    const placeOf = ({ id }: Column): number => (order.includes(id) ? order.indexOf(id) : order.length);
    return asked.filter((column) => column.form === form).sort((a, b) => placeOf(a) - placeOf(b));
  });
  return [...new Map(ordered.map((column) => [JSON.stringify([column.id, column.label]), column])).values()];
}

/** The CSV in pieces, the oldest submission first. Where there are several stages, the last column names each one's. */
export async function* csvOfSubmissions(
  caller: Caller,
  where: SQL | undefined,
  fileCell?: FileCell,
): AsyncGenerator<string> {
  const { db, topology } = caller;
  const columns = await findColumns(caller, where);
  const hasStages =
    topology.stages.length > 1 ||
    (await db.$count(submissions, and(where, isNotNull(submissions.stage)))) > 0;
  const lastStage = stageNamed(caller, LIVE);
  const header = ["Sent (UTC)", "Form", "Page", ...columns.map(({ label }) => label)];
  yield BYTE_ORDER_MARK + csvOf([hasStages ? [...header, "Stage"] : header]);

  const recordOf = (submission: StoredSubmission, row: number): (string | number | null)[] => {
    const { sentAt, formTitle, page, answers, stage } = submission;
    const cells = columns.map(({ id, label }, index) => {
      const answer = answers.find((one) => one.id === id && one.label === label);
      if (!answer) return null;
      if (typeof answer.value === "number") return answer.value;
      if (fileCell && answer.kind === "file" && answer.value)
        return fileCell(submission.id, answer, { row, column: index + 1 });
      return textOfAnswer(answer);
    });
    const record = [sentAt.toISOString().slice(0, 19).replace("T", " "), formTitle, page, ...cells];
    return hasStages ? [...record, (stage ?? lastStage).label] : record;
  };
  let row = 1;
  for (let after: string | undefined = NIL; after;) {
    const batch: StoredSubmission[] = await db
      .select()
      .from(submissions)
      .where(and(where, gt(submissions.id, after)))
      .orderBy(submissions.id)
      .limit(BATCH);
    yield csvOf(batch.map((submission) => recordOf(submission, ++row)));
    after = batch.at(-1)?.id;
  }
}
