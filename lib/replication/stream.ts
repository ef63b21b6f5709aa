import { type SQL, sql } from "drizzle-orm";
import { outbox, staged } from "#db/schema/replication";
import type { Caller, Context } from "#lib/operations/operation";
import type { FileInfo, Request, StreamName } from "./wire/protocol";

/** A range of ids, whose first end is left out. */
export interface Bucket {
  readonly after: string;
  readonly upTo: string;
  readonly limit: number;
  /** The types that the two sides declare differently. Of their entries, only the revision is compared. */
  readonly loose: readonly string[];
}

export type Digest = [id: string, digest: string];

/**
 * Something that instances keep a copy of. It consists of subjects, each of which travels whole, as a parcel, and its
 * changes are numbered as the releases of a stage.
 */
export interface Stream<Parcel = unknown> {
  readonly name: StreamName;
  /** What the releases are recorded under, for the instances of this stage. */
  logOf(stage: string): string;
  /** In the order of their ids. Both sides use it. */
  digests(caller: Caller, stage: string, bucket: Bucket): Promise<Digest[]>;

  /** On the author: about how many bytes each subject's parcel has. One that is left out counts as small. */
  weigh(caller: Caller, stage: string, ids: readonly string[]): Promise<Map<string, number>>;
  /** On the author: the parcels of those that exist. */
  pack(caller: Caller, stage: string, ids: readonly string[]): Promise<Map<string, Parcel>>;
  fileOf(parcel: Parcel): (FileInfo & { readonly title: string }) | undefined;

  /** On an instance: makes a parcel fit to be staged, or throws a setback. */
  unpack(caller: Caller, parcel: unknown, loose: readonly string[]): Parcel;
  /** On an instance: shows what is staged, with the visitors' writes that the author has yet to settle on top. */
  apply(context: Context): Promise<void>;
}

/** The rows that are staged in a stream, as a table for a query. */
export const stagedIn = (name: StreamName): SQL =>
  sql`(select id, parcel from ${staged} where stream = ${name}) staged`;

/** Whether a row of the outbox is about a subject that is staged. */
export const isOverStaged = (name: StreamName): SQL =>
  sql`${outbox.stream} = ${name} and ${outbox.subject} in (select id from ${stagedIn(name)})`;

export function filesIn(
  stream: Stream,
  parcels: Request<"piece">["parcels"],
): (FileInfo & { title: string })[] {
  return parcels.flatMap(([, parcel]) => (parcel ? (stream.fileOf(parcel) ?? []) : []));
}
