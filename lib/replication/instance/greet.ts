import { outbox } from "#db/schema/replication";
import { hashOf } from "#lib/content/hash";
import type { Caller } from "#lib/operations/operation";
import { unseal } from "#lib/operations/seal";
import { sign } from "#lib/operations/signature";
import { LIVE } from "#lib/publishing/stages";
import { type AccountWrite, unsealed } from "../accounts/parcel";
import { readStageAccess } from "../content/access";
import { readInstallation } from "../installation";
import type { Reply, Request } from "../wire/protocol";
import { isOwner } from "./adopt";
import { readCursors } from "./cursors";
import { findUnsettled, findWaiting, isWaiting } from "./outbox";

/** Shows whether two servers have the same secret, and nothing of it. */
export const markOf = (secret: string | undefined): string => (secret ? sign(secret, "mark") : "");

export async function greet(
  caller: Caller,
  keys: { replication: string; actions: string | undefined },
  { from }: Request<"greet">,
): Promise<Reply<"greet">> {
  const { db } = caller;
  const own = await readInstallation(db);
  const isTold = isOwner(own, from);
  const waiting = await db.$count(outbox, isWaiting);
  const writes = isTold && waiting > 0 ? await findWaiting(db) : [];
  return {
    owner: own.owner,
    cursors: await readCursors(caller),
    access: hashOf(await readStageAccess(db, LIVE)),
    marks: {
      given: markOf(unseal(keys.replication, own.stageSecret ?? "")),
      secret: markOf(caller.secret),
      actions: markOf(keys.actions),
    },
    waiting,
    writes: writes.map((item) => ({ ...item, write: opened(caller, item.write as { kind: string }) })),
    unsettled: isTold ? await findUnsettled(db) : [],
  };
}

/** What is sealed here travels under the seal of the line. */
function opened(caller: Caller, write: { kind: string; body?: string }): unknown {
  if (write.kind === "mail")
    return { ...write, body: JSON.parse(unseal(caller.secret, write.body ?? "") ?? "null") };
  if (write.kind !== "account") return write;
  const { before, after } = write as AccountWrite;
  return { ...write, before: unsealed(caller, before), after: unsealed(caller, after) };
}
