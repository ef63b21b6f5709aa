import { and, inArray } from "drizzle-orm";
import { isAnyOf } from "#db/database";
import { entries, heads } from "#db/schema/content";
import type { StoredSubject } from "#db/schema/jobs";
import { HIDDEN_TITLE, isVisible } from "#lib/access/visibility";
import { cleanText } from "#lib/content/clean-data";
import { entryId } from "#lib/content/ids";
import type { Job } from "#lib/model/job";
import type { Caller } from "#lib/operations/operation";
import { DRAFT, TRASH } from "#lib/publishing/stages";
import type { Announcement } from "./tasks";

const NAMED_ENTRIES = 3;
const MAX_TEXT_LENGTH = 300;

export interface NamedEntry {
  readonly title: string;
  /** Absent where the reader can't open it. */
  readonly id?: string;
}

/** What a run was about, as one reader may see it. */
export interface RunSubject {
  readonly text: string | undefined;
  readonly entries: readonly NamedEntry[];
  /** How many more entries there were. */
  readonly more: number;
}

function idsIn(value: unknown): string[] {
  if (typeof value === "object" && value !== null) return Object.values(value).flatMap(idsIn);
  const id = entryId.safeParse(value).data;
  return id ? [id] : [];
}

/** A mistake in a job's `subject` is logged, and does not keep the job from running. */
export async function subjectOfJob(
  caller: Caller,
  job: Job,
  payload: unknown,
): Promise<StoredSubject | null> {
  if (payload === undefined) return null;
  try {
    const given = await job.subject?.(payload);
    const ids = [...new Set(idsIn(given?.entries ?? payload))];
    const rows =
      ids.length > 0
        ? await caller.db.select({ id: entries.id }).from(entries).where(isAnyOf(entries.id, ids))
        : [];
    const known = new Set(rows.map(({ id }) => id));
    return {
      text: given?.text && cleanText(given.text.slice(0, MAX_TEXT_LENGTH)),
      entries: ids.filter((id) => known.has(id)).slice(0, NAMED_ENTRIES),
      total: known.size,
    };
  } catch (error) {
    caller.log.error({ err: error }, "The subject of a run could not be worked out.");
    return null;
  }
}

export function subjectOfChange({ event, entries: changed }: Announcement): StoredSubject {
  return {
    text: `On “${event}”`,
    entries: changed.slice(0, NAMED_ENTRIES).map(({ id }) => id),
    total: changed.length,
  };
}

/** Looks up the entries of many subjects at once, and gives the function that names those of one. */
export async function loadSubjects(
  caller: Caller,
  subjects: readonly (StoredSubject | null)[],
): Promise<(subject: StoredSubject) => RunSubject> {
  const ids = subjects.flatMap((subject) => subject?.entries ?? []);
  const found = await caller.db
    .select({ id: heads.id, title: heads.title, stage: heads.stage, isShown: isVisible(caller, DRAFT) })
    .from(heads)
    .where(and(inArray(heads.stage, [DRAFT, TRASH]), isAnyOf(heads.id, ids)));
  const nameOf = (id: string): NamedEntry => {
    const head = found.find((one) => one.id === id);
    if (!head) return { title: "A deleted entry" };
    if (!head.isShown) return { title: HIDDEN_TITLE };
    return head.stage === TRASH ? { title: `${head.title} (in the trash)` } : { title: head.title, id };
  };
  return ({ text, entries: named, total }) => ({
    text,
    entries: named.map(nameOf),
    more: total - named.length,
  });
}
