import type { Database } from "#db/database";
import { LIVE } from "#lib/publishing/stages";
import type { Reading } from "./reading";
import type { Topic } from "./topics";

// Next.js bundles its own copy of this module, so the key is one that both copies find.
export const READING = Symbol.for("footlight.reading");

/** Where the reads of a database are recorded, if its results may be cached. */
export const readingOf = (db: Database): Reading | undefined => (db as { [READING]?: Reading })[READING];

interface Source {
  readonly db: Database;
  readonly stage: string;
}

/** Its statements must go to the database that it is given. One that goes around this keeps its page out of the cache. */
export type Read<Result> = (db: Database) => Promise<Result>;

export type TopicsOf<Result> = (result: Result) => readonly Topic[];

/** Runs a read that many pages make alike. In a cached render its rows are remembered until one of its topics changes. */
export function sharedRead<Result>(
  { db, stage }: Source,
  read: Read<Result>,
  topicsOf: TopicsOf<Result>,
): Promise<Result> {
  const reading = stage === LIVE && readingOf(db);
  return reading ? reading.shared(read, topicsOf) : read(db);
}

/** Runs a read that is one page's own. In a cached render its statements are prepared, so their texts must be few. */
export function ownRead<Result>(
  { db, stage }: Source,
  read: Read<Result>,
  topicsOf: TopicsOf<Result>,
): Promise<Result> {
  const reading = stage === LIVE && readingOf(db);
  return reading ? reading.own(read, topicsOf) : read(db);
}

/** Records what a render has taken from rows that it has already. */
export function noteTopics({ db }: Pick<Source, "db">, topics: readonly Topic[]): void {
  readingOf(db)?.note(topics);
}

/** Keeps a page out of the cache that shows less than it should, since the site's code has failed. */
export function noteFailure({ db }: Pick<Source, "db">): void {
  const reading = readingOf(db);
  if (reading) reading.hasFailed = true;
}
