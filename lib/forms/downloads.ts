import { Readable } from "node:stream";
import { and, eq, gt, sql, type SQL } from "drizzle-orm";
import { NIL } from "uuid";
import { queryRows } from "#db/database";
import { attachments, submissions } from "#db/schema/forms";
import type { Download } from "#lib/assets/http/send-file";
import { UNKNOWN_TYPE } from "#lib/assets/intake/detect-type";
import { audit } from "#lib/audit/record";
import { entryId, newId } from "#lib/content/ids";
import { authorize } from "#lib/operations/actor";
import { type Caller, parseInput } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import { BYTE_ORDER_MARK, csvOf } from "#lib/transfer/spreadsheets/formats/write-csv";
import { textOfAnswer } from "./judge";
import { areSubmissions, readSubmission, type StoredSubmission, submissionFilter } from "./submissions";

const BATCH = 500;
const PRIVATE = "private, no-store";

/** It is always a download, and never shown: a visitor has chosen what is in it. */
export async function findAttachment(caller: Caller, [id = ""]: string[]): Promise<Download> {
  authorize(caller.actor, "manage-submissions");
  const [file] = await caller.db
    .select()
    .from(attachments)
    .where(eq(attachments.id, entryId.safeParse(id).data ?? NIL));
  if (!file) throw new Refusal("not-found", "There is no such file.");
  await readSubmission(caller, { id: file.submission });
  return {
    name: file.name,
    type: UNKNOWN_TYPE,
    tag: file.id,
    caching: PRIVATE,
    read: async () => ({ body: Readable.from([file.bytes]), length: file.bytes.length }),
  };
}

/** The submissions that match, as CSV. A question that has been reworded has a column for each wording. */
export async function exportSubmissions(
  caller: Caller,
  _segments: string[],
  query: URLSearchParams,
): Promise<Download> {
  authorize(caller.actor, "manage-submissions");
  const where = areSubmissions(caller, parseInput(submissionFilter, Object.fromEntries(query)));
  await audit(
    caller,
    "submissions-exported",
    { title: "Submissions" },
    String(await caller.db.$count(submissions, where)),
  );
  return {
    name: "submissions.csv",
    type: "text/csv",
    tag: newId(),
    caching: PRIVATE,
    read: async () => ({ body: Readable.from(linesOf(caller, where)) }),
  };
}

async function* linesOf({ db }: Caller, where: SQL | undefined): AsyncGenerator<string> {
  const columns = await queryRows<{ id: string; label: string }>(
    db,
    sql`select answer ->> 'id' as id, answer ->> 'label' as label from ${submissions}, jsonb_array_elements(answers) with ordinality given (answer, place)
      where ${where} group by 1, 2 order by min(form_title), min(place), min(sent_at)`,
  );
  yield BYTE_ORDER_MARK + csvOf([["Sent (UTC)", "Form", "Page", ...columns.map(({ label }) => label)]]);
  for (let after: string | undefined = NIL; after;) {
    const rows: StoredSubmission[] = await db
      .select()
      .from(submissions)
      .where(and(where, gt(submissions.id, after)))
      .orderBy(submissions.id)
      .limit(BATCH);
    const records = rows.map(({ sentAt, formTitle, page, answers }) => [
      ...[sentAt.toISOString().slice(0, 19).replace("T", " "), formTitle, page],
      ...columns.map(({ id, label }) => {
        const answer = answers.find((one) => one.id === id && one.label === label);
        return typeof answer?.value === "number" ? answer.value : answer ? textOfAnswer(answer) : null;
      }),
    ]);
    yield csvOf(records);
    after = rows.at(-1)?.id;
  }
}
