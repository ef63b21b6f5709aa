import { Readable } from "node:stream";
import { eq } from "drizzle-orm";
import { NIL } from "uuid";
import { attachments, submissions } from "#db/schema/forms";
import type { Download } from "#lib/assets/http/send-file";
import { UNKNOWN_TYPE } from "#lib/assets/intake/detect-type";
import { audit } from "#lib/audit/record";
import { entryId, newId } from "#lib/content/ids";
import { authorize } from "#lib/operations/actor";
import { type Caller, parseInput } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import { csvOfSubmissions } from "./export-csv";
import { areSubmissions, readSubmission, submissionFilter } from "./submissions";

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

/** The submissions that match, as CSV. If the name ends in ".zip", the CSV is in an archive with their files. */
export async function exportSubmissions(
  caller: Caller,
  segments: string[],
  query: URLSearchParams,
): Promise<Download> {
  authorize(caller.actor, "manage-submissions");
  const where = areSubmissions(caller, parseInput(submissionFilter, Object.fromEntries(query)));
  const hasFiles = segments.at(-1)?.endsWith(".zip");
  await audit(
    caller,
    "submissions-exported",
    { title: hasFiles ? "Submissions with their files" : "Submissions" },
    String(await caller.db.$count(submissions, where)),
  );
  return {
    name: hasFiles ? "submissions.zip" : "submissions.csv",
    type: hasFiles ? "application/zip" : "text/csv",
    tag: newId(),
    caching: PRIVATE,
    async read() {
      if (!hasFiles) return { body: Readable.from(csvOfSubmissions(caller, where)) };
      const { zipOfSubmissions } = await import("./export-zip");
      return { body: zipOfSubmissions(caller, where) };
    },
  };
}
