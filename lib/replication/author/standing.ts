import { createHmac } from "node:crypto";
import { eq, sql } from "drizzle-orm";
import { replicas } from "#db/schema/replication";
import { cleanText } from "#lib/content/clean-data";
import { readInstallation } from "../installation";
import { STREAMS } from "../streams";
import { type Reply, STREAM_NAMES } from "../wire/protocol";
import { place } from "./log";
import type { Trip } from "./trip";

export type Replica = typeof replicas.$inferSelect;

/** What the instances of a stage sign sessions with. It shows nothing of the author's own secret. */
export function stageSecretOf({ caller, stage }: Trip): string {
  return createHmac("sha256", caller.secret).update(`stage:${stage.name}`).digest("base64url");
}

export async function note({ caller, instance }: Trip, changes: Partial<Replica>): Promise<void> {
  await caller.db.update(replicas).set(changes).where(eq(replicas.id, instance.id));
}

export function noteTrouble(trip: Trip, state: "down" | "held" | "conflict", error: string): Promise<void> {
  return note(trip, {
    state,
    error: cleanText(error),
    errorAt: new Date(),
    ...(state === "conflict" && { confirmed: null }),
  });
}

/** Marks a request as done, unless another has been made since. */
export async function clearRequest({ caller, instance }: Trip, id: string | null): Promise<void> {
  await caller.db
    .update(replicas)
    .set({ request: null, requestId: null })
    .where(sql`id = ${instance.id} and request_id = ${id}`);
}

/** Greets an instance, which changes nothing there, and records how it stands. */
export async function look(trip: Trip): Promise<{ greeting: Reply<"greet">; conflict: string | undefined }> {
  const greeting = await trip.line.call("greet", {});
  const conflict = await findConflict(trip, greeting);
  const { number = -1 } = greeting.cursors.content.at ?? {};
  const { secret, actions } = greeting.marks;
  await note(trip, {
    seenAt: new Date(),
    incoming: greeting.waiting,
    marks: { secret, actions },
    confirmed: conflict || isRefiled(trip, greeting) || number < 0 ? null : number,
  });
  return { greeting, conflict };
}

/** Its stage has become the last, or has ceased to be, so the author keeps it under another name and other numbers. */
export const isRefiled = ({ stage }: Trip, { owner }: Reply<"greet">): boolean =>
  owner !== null && owner.stage !== stage.name;

/** Why the author must not write to the instance, if it holds what this author has not sent. */
async function findConflict(
  { caller: { db }, stage }: Trip,
  { owner, cursors }: Reply<"greet">,
): Promise<string | undefined> {
  if (!owner) return undefined;
  if (owner.author !== (await readInstallation(db)).id) return "It was filled by another author.";
  if (owner.stage !== stage.name && owner.stageKey !== stage.key)
    return `It was filled as an instance of the stage "${owner.stageKey}".`;
  for (const name of STREAM_NAMES) {
    const { at } = cursors[name];
    if (at && (await place(db, STREAMS[name].logOf(owner.stage), at)) === "foreign") {
      const what = name === "content" ? "releases" : "changes to accounts";
      return `It has ${what} that this author lacks. The author may have been restored from an older backup.`;
    }
  }
}

export function stateIn({ cursors }: Reply<"greet">): "well" | "filling" {
  return Object.values(cursors).every(({ at }) => at) ? "well" : "filling";
}
