import { and, eq, gt, isNull, sql } from "drizzle-orm";
import { type Database, isAnyOf, queryRows } from "#db/database";
import { notify } from "#db/notifications";
import { outbox } from "#db/schema/replication";
import { newId } from "#lib/content/ids";
import { isOverStaged } from "../stream";
import { PIECE_BYTES, type Reply, type StreamName } from "../wire/protocol";

/** The channel that says that an instance has a write for its author, or has been adopted. */
export const INSTANCE_NEWS = "footlight_instance";

const WRITES_AT_A_TIME = 100;

export const isWaiting = eq(outbox.isAcknowledged, false);

/** Queues a write for the author, in the transaction that makes it. Name the stream if the instance shows its subject. */
export async function post<Write extends { kind: string }>(
  db: Database,
  subject: string,
  write: Write,
  stream?: StreamName,
): Promise<void> {
  await db.insert(outbox).values({ id: newId(), subject, write, stream });
  await notify(db, INSTANCE_NEWS);
}

/** The oldest, as many as fit in a piece. The writes to one subject commit in the order of their turns. */
export function findWaiting(db: Database): Promise<Reply<"greet">["writes"]> {
  return queryRows(
    db,
    sql`select id, subject_id as subject, write from (
        select *, sum(bytes) over (order by turn) - bytes as earlier from (
          select *, octet_length(write::text) as bytes from (
            select * from ${outbox} where ${isWaiting} order by turn limit ${WRITES_AT_A_TIME}) oldest) weighed) summed
      where earlier < ${PIECE_BYTES} order by turn`,
  );
}

/** The author has committed these. Only now are they deleted, or left to wait for its version of their subjects. */
export async function acknowledge(db: Database, ids: readonly string[]): Promise<void> {
  await db.delete(outbox).where(and(isAnyOf(outbox.id, ids), isNull(outbox.stream)));
  await db.update(outbox).set({ isAcknowledged: true }).where(isAnyOf(outbox.id, ids));
}

export function findUnsettled(db: Database): Promise<Reply<"greet">["unsettled"]> {
  return db
    .select({ id: outbox.id, subject: outbox.subject, stream: sql<StreamName>`${outbox.stream}` })
    .from(outbox)
    .where(eq(outbox.isAcknowledged, true))
    .orderBy(outbox.turn)
    .limit(4 * WRITES_AT_A_TIME);
}

/** The writes to subjects that are staged, in their order. */
export async function* findOverStaged<Write>(
  db: Database,
  stream: StreamName,
): AsyncGenerator<{ subject: string; write: Write }> {
  for (let turn = 0; ;) {
    const rows = await db
      .select()
      .from(outbox)
      .where(and(isOverStaged(stream), gt(outbox.turn, turn)))
      .orderBy(outbox.turn)
      .limit(WRITES_AT_A_TIME);
    for (const { subject, write } of rows) yield { subject, write: write as Write };
    if (rows.length < WRITES_AT_A_TIME) return;
    turn = rows.at(-1)?.turn as number;
  }
}
