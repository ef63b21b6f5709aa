import { eq, isNotNull } from "drizzle-orm";
import { NIL } from "uuid";
import type { Database } from "#db/database";
import { cursors } from "#db/schema/replication";
import { hashOf } from "#lib/content/hash";
import { newId } from "#lib/content/ids";
import type { Caller } from "#lib/operations/operation";
import { fingerprintsOf } from "../content/adapt";
import { type Cursor, type Progress, Setback, STREAM_NAMES, type StreamName } from "../wire/protocol";

/** What is staged was made fit for the code that staged it, so other code starts again. */
const codeOf = ({ model }: Caller): string => hashOf(fingerprintsOf(model));

function toCursor(caller: Caller, row: typeof cursors.$inferSelect | undefined): Cursor {
  const { code, ...progress } = (row?.progress ?? {}) as Progress & { code?: string };
  return {
    at: row?.at ?? null,
    ticket: row?.ticket ?? NIL,
    progress: code === codeOf(caller) ? progress : null,
  };
}

export async function readCursors(caller: Caller): Promise<Record<StreamName, Cursor>> {
  const rows = await caller.db.select().from(cursors);
  const cursorOf = (name: StreamName): Cursor =>
    toCursor(
      caller,
      rows.find(({ stream }) => stream === name),
    );
  return { accounts: cursorOf("accounts"), content: cursorOf("content") };
}

/** Holds a cursor until the transaction ends. */
export async function lockCursor(caller: Caller, stream: StreamName): Promise<Cursor> {
  await caller.db.insert(cursors).values({ stream, ticket: NIL }).onConflictDoNothing();
  const [row] = await caller.db.select().from(cursors).where(eq(cursors.stream, stream)).for("update");
  return toCursor(caller, row);
}

/** The cursor check: a request that was made for another state of the instance, because it is late or doubled, is refused. */
export function refuseStale({ ticket }: Cursor, named: string): void {
  if (ticket !== named) throw new Setback("stale", "It has moved on since.");
}

/** It gives the ticket for the next request. */
export async function moveCursor(
  caller: Caller,
  stream: StreamName,
  { at, progress }: Omit<Cursor, "ticket">,
): Promise<string> {
  const ticket = newId();
  await caller.db
    .update(cursors)
    .set({ at, ticket, progress: progress && { ...progress, code: codeOf(caller) } })
    .where(eq(cursors.stream, stream));
  return ticket;
}

/** Whether the instance has all of something to show. */
export async function isFilled(db: Database): Promise<boolean> {
  return (await db.$count(cursors, isNotNull(cursors.at))) === STREAM_NAMES.length;
}
