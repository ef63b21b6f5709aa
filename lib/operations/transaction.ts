import { sql } from "drizzle-orm";
import { lock } from "#db/database";
import type { Caller } from "./operation";

export interface OpenTransaction {
  /** What to do last in the outermost transaction. Each task gets a caller inside it. */
  readonly beforeCommit: ((caller: Caller) => Promise<void>)[];
  /** What to do once the outermost transaction has committed. Each task gets a caller outside it. */
  readonly afterCommit: ((caller: Caller) => unknown)[];
  /** The locks that it has taken, or an outer one has. Those of a savepoint that fails are given up. */
  readonly locks: Set<string>;
  /** Savepoints on one connection must not overlap, so those begun together take turns. */
  turn: Promise<unknown>;
  hasEnded: boolean;
}

/** Runs work in a transaction, or in a savepoint of the caller's. */
export async function inTransaction<Inner extends Caller, Result>(
  caller: Inner,
  work: (inner: Inner) => Promise<Result>,
): Promise<Result> {
  const outer = caller.transaction;
  const own: OpenTransaction = {
    locks: new Set(outer?.locks),
    beforeCommit: [],
    afterCommit: [],
    turn: Promise.resolve(),
    hasEnded: false,
  };
  const run = (): Promise<Result> =>
    caller.db.transaction(async (db) => {
      try {
        const inner = { ...caller, db, transaction: own };
        const result = await work(inner);
        if (!outer) await own.turn.then(() => conclude(inner));
        return result;
      } finally {
        // When one of several savepoints fails, the others must end before the connection is handed back.
        for (let last; last !== own.turn;) await (last = own.turn);
        own.hasEnded = true;
      }
    });

  if (outer) {
    const result = outer.turn.then(run);
    outer.turn = result
      .then(() => {
        for (const name of own.locks) outer.locks.add(name);
        outer.beforeCommit.push(...own.beforeCommit);
        outer.afterCommit.push(...own.afterCommit);
      })
      .catch(() => undefined);
    return result;
  }
  const result = await run();
  for (const task of own.afterCommit) await runAfterCommit(caller, task);
  return result;
}

/** Like `lock`, without a statement for one that the transaction is known to hold. */
export async function hold(
  { db, transaction }: Pick<Caller, "db" | "transaction">,
  name: string,
): Promise<void> {
  if (transaction?.locks.has(name)) return;
  await lock(db, name);
  transaction?.locks.add(name);
}

async function conclude(caller: Caller & { transaction: OpenTransaction }): Promise<void> {
  const { beforeCommit } = caller.transaction;
  // After a failed statement that the work caught, PostgreSQL would answer COMMIT with a silent rollback.
  if (beforeCommit.length === 0) await caller.db.execute(sql`select`);
  for (const task of beforeCommit) await task(caller);
}

/** The commit stands, so a task's failure is logged and goes no further. */
export async function runAfterCommit(caller: Caller, task: (caller: Caller) => unknown): Promise<void> {
  try {
    await task(caller);
  } catch (error) {
    caller.log.error({ err: error }, "An afterCommit task failed.");
  }
}
