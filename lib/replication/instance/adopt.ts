import { and, eq, gt, inArray } from "drizzle-orm";
import { NIL } from "uuid";
import { notify } from "#db/notifications";
import { heads } from "#db/schema/content";
import { installation, outbox } from "#db/schema/replication";
import { users } from "#db/schema/users";
import { idsOf } from "#lib/content/point-heads";
import { lockTree } from "#lib/content/tree";
import type { Context } from "#lib/operations/operation";
import { seal } from "#lib/operations/seal";
import { LIVE } from "#lib/publishing/stages";
import { readAccounts, sealed } from "../accounts/parcel";
import { writeOf } from "../content/write-here";
import { type Installation, readInstallation } from "../installation";
import { type Request, Setback, STREAM_NAMES, UNPLACED } from "../wire/protocol";
import { lockCursor, moveCursor, refuseStale } from "./cursors";
import { INSTANCE_NEWS, post } from "./outbox";

const BATCH = 200;

export function isOwner({ owner }: Installation, { author, stage }: Request<"greet">["from"]): boolean {
  return owner?.author === author && owner.stage === stage;
}

export function refuseStranger(): never {
  throw new Setback("stale", "It is the copy of another author, or of another stage.");
}

/** The instance goes on showing what it has, until a repair replaces all of it at once. */
export async function adopt(
  context: Context,
  replicationSecret: string,
  request: Request<"adopt">,
): Promise<void> {
  const { db } = context;
  const { from, stageKey, choice } = request;
  refuseStale(await lockCursor(context, "content"), request.ticket);
  const own = await readInstallation(db);
  if (own.owner && !isOwner(own, from) && !choice) refuseStranger();
  if (choice || !own.owner) {
    for (const stream of STREAM_NAMES) {
      const { at } = await lockCursor(context, stream);
      await moveCursor(context, stream, { at: at && UNPLACED, progress: null });
    }
    // This author may never have had them. If it has, it knows them by their ids.
    await db.update(outbox).set({ isAcknowledged: false });
  }
  if (choice === "hand-back") await handBackEntries(context).then(() => handBackAccounts(context));
  await db
    .update(installation)
    .set({ owner: { ...from, stageKey }, stageSecret: seal(replicationSecret, request.stageSecret) });
  await notify(db, INSTANCE_NEWS);
}

async function handBackEntries(context: Context): Promise<void> {
  const types = [...context.model.types.values()].filter(({ entity }) => entity?.direction === "both-ways");
  const isTwoWay = and(
    eq(heads.stage, LIVE),
    inArray(
      heads.type,
      types.map(({ key }) => key),
    ),
  );
  await lockTree(context);
  for (let after: string | undefined = NIL; after;) {
    const batch: (typeof heads.$inferSelect)[] = await context.db
      .select()
      .from(heads)
      .where(and(isTwoWay, gt(heads.id, after)))
      .orderBy(heads.id)
      .limit(BATCH);
    for (const head of batch)
      await post(context.db, head.id, { ...writeOf(undefined, head), isHandedBack: true }, "content");
    after = batch.at(-1)?.id;
  }
}

async function handBackAccounts(context: Context): Promise<void> {
  for (let after: string | undefined = NIL; after;) {
    const batch: { id: string }[] = await context.db
      .select({ id: users.id })
      .from(users)
      .where(gt(users.id, after))
      .orderBy(users.id)
      .limit(BATCH)
      .for("no key update");
    for (const [id, account] of await readAccounts(context, idsOf(batch))) {
      await post(
        context.db,
        id,
        { kind: "account", before: null, after: sealed(context, account), isHandedBack: true },
        "accounts",
      );
    }
    after = batch.at(-1)?.id;
  }
}
