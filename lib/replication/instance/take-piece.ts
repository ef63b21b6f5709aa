import { eq, sql } from "drizzle-orm";
import { isAnyOf } from "#db/database";
import { outbox, staged } from "#db/schema/replication";
import type { Context } from "#lib/operations/operation";
import { replaceStageAccess, stageAccess } from "../content/access";
import { looseTypes } from "../content/adapt";
import { filesIn } from "../stream";
import { STREAMS } from "../streams";
import { type Reply, type Request, Setback, understood } from "../wire/protocol";
import { lockCursor, moveCursor, refuseStale } from "./cursors";
import { findLacking, removeUnshownFiles } from "./files";

/** Stages a piece. The last one shows all that is staged and moves the cursor, in the same transaction. */
export async function takePiece(context: Context, piece: Request<"piece">): Promise<Reply<"piece">> {
  const { db } = context;
  const { stream: name, commit } = piece;
  const stream = STREAMS[name];
  const cursor = await lockCursor(context, name);
  refuseStale(cursor, piece.ticket);
  if (!piece.isFirst && !cursor.progress) throw new Setback("stale", "It has started again with other code.");

  const loose = looseTypes(context.model, piece.fingerprints);
  const rows = piece.parcels.map(([id, parcel]) => ({
    id,
    parcel: parcel === null ? null : stream.unpack(context, parcel, loose),
  }));
  const files = filesIn(stream, piece.parcels);
  const wanted = await findLacking(context, files);
  if (wanted.length > 0) return { ticket: cursor.ticket, wanted };

  if (piece.isFirst) await db.delete(staged).where(eq(staged.stream, name));
  await db.execute(sql`
    insert into ${staged} (stream, id, parcel)
    select ${name}, id, parcel from jsonb_to_recordset(${JSON.stringify(rows)}::jsonb) given (id uuid, parcel jsonb)
    on conflict (stream, id) do update set parcel = excluded.parcel`);
  if (!commit)
    return { wanted, ticket: await moveCursor(context, name, { at: cursor.at, progress: piece.progress }) };

  // The planner takes the table to be nearly empty, as it mostly is.
  if (!piece.isFirst) await db.execute(sql`analyze ${staged}`);
  const mayFreeFiles = files.length > 0 || !piece.isFirst || rows.some(({ parcel }) => !parcel);
  if (name === "content" && mayFreeFiles) context.transaction?.afterCommit.push(removeUnshownFiles);
  await db.delete(outbox).where(isAnyOf(outbox.id, commit.settles));
  await stream.apply(context);
  if (commit.access) await replaceStageAccess(context, understood(stageAccess, commit.access));
  await db.delete(staged).where(eq(staged.stream, name));
  return { wanted, ticket: await moveCursor(context, name, { at: commit.at, progress: null }) };
}
