import type { Caller } from "#lib/operations/operation";
import { currentScope, inScope } from "#lib/operations/scope";
import { inTransaction, runAfterCommit } from "#lib/operations/transaction";

/**
 * Runs work whole or not at all: its `content` calls, and its statements on `db()`. Inside another transaction it is
 * a savepoint, so its failure can be caught.
 */
export async function transaction<Result>(work: () => Result | Promise<Result>): Promise<Result> {
  return inTransaction(currentScope(), async (inner) => inScope(inner, work));
}

/**
 * Runs a task once the outermost transaction has committed, and never if this or an outer one is rolled back.
 * Outside a transaction it starts at once. Its failure is logged. A crash loses it: `scheduleJob` survives one.
 */
export function afterCommit(task: () => unknown): void {
  const scope = currentScope();
  const run = ({ db }: Caller): unknown => inScope({ ...scope, db, transaction: undefined }, task);
  if (scope.transaction) scope.transaction.afterCommit.push(run);
  else void runAfterCommit(scope, run);
}
