import { and, eq, isNotNull } from "drizzle-orm";
import { clashes, receipts } from "#db/schema/replication";
import { cleanText } from "#lib/content/clean-data";
import { newId } from "#lib/content/ids";
import { causeOf, codeOf } from "#lib/operations/errors";
import type { Context } from "#lib/operations/operation";
import { isRefusal } from "#lib/operations/refusal";
import { seal, unseal } from "#lib/operations/seal";
import { inTransaction } from "#lib/operations/transaction";
import type { Reply } from "../wire/protocol";
import type { Loss } from "./loss";
import { describeWrite, takeWrite, tellLoser } from "./take-write";
import type { Trip } from "./trip";

type Clash = typeof clashes.$inferSelect;

/** Takes visitors' writes, each with its receipt in one transaction, and only then tells the instance. */
export async function collect(
  { caller, instance, line }: Trip,
  writes: Reply<"greet">["writes"],
): Promise<Reply<"greet">["unsettled"]> {
  for (const { id, subject, write } of writes) {
    await inTransaction({ ...caller, now: new Date() }, async (context) => {
      const { rowCount } = await context.db.insert(receipts).values({ id }).onConflictDoNothing();
      if (rowCount === 0) return;
      const begun = await takeKeptBeginning(context, instance.id, subject, write);
      const refusal = await takeOrKeep(context, instance.id, subject, begun ?? write);
      if (refusal && !begun) await tellLoser(context, write, refusal);
    });
  }
  return (await line.call("acknowledge", { ids: writes.map(({ id }) => id) })).unsettled;
}

/** A write to something whose making was refused takes the place of that, so that the newest version is the one kept. */
async function takeKeptBeginning(
  context: Context,
  replica: string,
  subject: string,
  write: unknown,
): Promise<unknown> {
  if (!(write as { before?: unknown } | null)?.before) return undefined;
  const kept = await context.db
    .select()
    .from(clashes)
    .where(and(eq(clashes.subject, subject), eq(clashes.replica, replica), isNotNull(clashes.write)));
  const beginning = kept.find(
    (clash) => (writeIn(context, clash) as { before?: unknown } | undefined)?.before === null,
  );
  if (beginning) await context.db.delete(clashes).where(eq(clashes.id, beginning.id));
  return beginning && { ...(write as object), before: null };
}

/** Applies a write or keeps it, so that none is lost and none holds up the others. It gives the reason for keeping it. */
async function takeOrKeep(
  context: Context,
  replica: string,
  subject: string,
  write: unknown,
): Promise<string | undefined> {
  const keep = async ({ title, reason, lost }: Loss, more?: Partial<Clash>): Promise<void> => {
    const words = {
      title: cleanText(title),
      reason: cleanText(reason),
      lost: lost.map(([label, text]): [string, string] => [cleanText(label), cleanText(text)]),
    };
    await context.db
      .insert(clashes)
      .values({ ...words, id: newId(), replica, subject, at: context.now, isEarly: false, ...more });
  };
  try {
    for (const loss of await inTransaction(context, (inner) => takeWrite(inner, replica, subject, write)))
      await keep(loss);
  } catch (error) {
    if (isPassing(error)) throw error;
    const reason = isRefusal(error) ? error.message : `The author failed: ${causeOf(error)}`;
    const isEarly = !isRefusal(error) || error.code === "unavailable";
    // It may hold a password's hash and a second factor.
    await keep(
      { ...describeWrite(context, write), reason },
      { isEarly, write: seal(context.secret, JSON.stringify(write ?? null)) },
    );
    return reason;
  }
}

/** A lost connection, a deadlock, a full disk or a shutdown. The instance offers the write again. */
function isPassing(error: unknown): boolean {
  return error instanceof Error && (/^(08|40|53|57)\w{3}$/.test(codeOf(error)) || isPassing(error.cause));
}

function writeIn({ secret }: Context, { write }: Clash): unknown {
  const json = write && unseal(secret, write);
  return json ? JSON.parse(json) : undefined;
}

/** Tries a write that was kept again. It gives the reason if it is still refused. */
export async function retryKept(context: Context, id: string): Promise<string | undefined> {
  const [clash] = await context.db.select().from(clashes).where(eq(clashes.id, id)).for("update");
  const write = clash && writeIn(context, clash);
  if (!clash || write === undefined) return clash?.reason;
  await context.db.delete(clashes).where(eq(clashes.id, id));
  return takeOrKeep(context, clash.replica, clash.subject, write);
}

/** Tries the writes that came from newer code, in their order. */
export async function retryEarly({ caller, instance }: Trip): Promise<void> {
  const early = await caller.db
    .select({ id: clashes.id })
    .from(clashes)
    .where(and(eq(clashes.replica, instance.id), clashes.isEarly))
    .orderBy(clashes.id);
  for (const { id } of early)
    await inTransaction({ ...caller, now: new Date() }, (context) => retryKept(context, id));
}
