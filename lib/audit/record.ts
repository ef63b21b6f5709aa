import { and, desc, eq, gt } from "drizzle-orm";
import { inBatches, rowsFor } from "#db/database";
import { audit as rows } from "#db/schema/audit";
import { newId } from "#lib/content/ids";
import { authorId, isUser } from "#lib/operations/actor";
import type { Caller } from "#lib/operations/operation";
import { isInstance } from "#lib/publishing/stages";
import { post } from "#lib/replication/instance/outbox";
import { type AuditEvent, topicOf } from "./events";

/** What an event is about: an entry with its type, a user, or just a name. */
export interface Subject {
  readonly id?: string | undefined;
  readonly type?: string | undefined;
  readonly title: string;
}

/** After a pause this long, an autosave is the end of a sitting: it is kept, and the next is a new event. */
export const SITTING_MS = 60 * 60 * 1000;

/** Records an event in the caller's transaction, so that the log has it exactly when it happened. */
export function audit(caller: Caller, event: AuditEvent, subject: Subject, detail?: string): Promise<void> {
  return auditEntries(caller, event, [subject], detail);
}

export async function auditEntries(
  caller: Caller,
  event: AuditEvent,
  subjects: readonly Subject[],
  detail?: string,
): Promise<void> {
  const { db, actor, address, now = new Date() } = caller;
  const actorName = isUser(actor) ? actor.name : actor.kind === "system" ? "System" : "A visitor";
  const shared = {
    at: now,
    actor: authorId(actor),
    actorName,
    address,
    topic: topicOf(event),
    event,
    detail,
  };
  if (isInstance(caller)) {
    // An instance has no admin, so its events go to the author's log.
    for (const { id, title } of subjects)
      await post(db, id ?? newId(), { kind: "event", ...shared, subject: id, title });
    return;
  }
  for (const batch of inBatches(subjects)) {
    await db.insert(rows).select(
      rowsFor(
        rows,
        batch.map(({ id, type, title }) => ({ ...shared, id: newId(), subject: id, type, title })),
      ),
    );
  }
}

/** A run of one author's autosaves is one event. */
export async function auditAutosave(caller: Caller, draft: Subject & { id: string }): Promise<void> {
  const { db, actor, now = new Date() } = caller;
  const [last] = await db
    .select({ event: rows.event, actor: rows.actor })
    .from(rows)
    .where(and(eq(rows.subject, draft.id), gt(rows.at, new Date(now.getTime() - SITTING_MS))))
    .orderBy(desc(rows.at), desc(rows.id))
    .limit(1);
  if (last?.event !== "edited" || last.actor !== authorId(actor)) await audit(caller, "edited", draft);
}

/** Takes a member's name and addresses out of the log, and keeps the events. */
export async function forgetInAudit({ db }: Caller, user: string): Promise<void> {
  const name = "A deleted account";
  await db.update(rows).set({ actorName: name, address: null }).where(eq(rows.actor, user));
  await db.update(rows).set({ title: name, detail: null, address: null }).where(eq(rows.subject, user));
}
