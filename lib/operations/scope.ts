import { AsyncLocalStorage } from "node:async_hooks";
import type { Head } from "#lib/content/heads";
import { LIVE, workingStage } from "#lib/publishing/stages";
import { causeOf } from "./errors";
import { currentExchange, exchanges, visitorScope } from "#lib/server/runtime";
import { isVisitor } from "./actor";
import type { Caller } from "./operation";
import { isRefusal, Refusal } from "./refusal";
import { inTransaction } from "./transaction";

/** What a developer's code runs with: `content`, `db()` and `transaction()` all take it from here. */
export interface Scope extends Caller {
  /** What is read when no stage is named. */
  readonly stage: string;
  /** The website being rendered. Addresses on it are paths. */
  readonly website?: string;
  /** The language being read. Without one, lists have all languages and links stay as they are stored. */
  readonly locale?: string | undefined;
  /** Set in an author's preview. Addresses lead below this path, since a draft may have no public one. */
  readonly previewPath?: string;
  /** Set for a shared draft, whose assets need not be published. */
  readonly share?: { readonly token: string; readonly assets: readonly Head[] };
  /** Set while a route makes addresses, which can't themselves depend on routes. */
  readonly isRouting?: boolean;
}

// Next.js bundles its own copy of this module, so the storage lives where both copies find it.
const KEY = Symbol.for("footlight.scopes");
const shared = globalThis as { [KEY]?: AsyncLocalStorage<Scope> };
const scopes: AsyncLocalStorage<Scope> = (shared[KEY] ??= new AsyncLocalStorage());

export function inScope<Result>(scope: Scope, work: () => Result): Result {
  return scopes.run(scope, work);
}

export function currentScope(): Scope {
  const scope = scopes.getStore() ?? (exchanges.getStore() && (currentExchange().scope ?? visitorScope()));
  if (!scope) {
    throw new Error(
      'Content can be used only in code that Footlight runs. Run a script with "footlight run FILE".',
    );
  }
  if (scope.transaction?.hasEnded) {
    throw new Error("This code is still running after its transaction has ended. Is an await missing?");
  }
  return scope;
}

const PATIENCE_SECONDS = 5;

/**
 * Runs a developer's rule, handler or provider while a user waits, for an author on the drafts. If it fails or takes too long,
 * the result is a refusal with the cause, and the caller's transaction is unharmed.
 */
export async function consult<Result>(
  caller: Caller,
  work: () => Result | Promise<Result>,
  stage = isVisitor(caller.actor) ? LIVE : workingStage(caller),
): Promise<Result> {
  let timer: NodeJS.Timeout | undefined;
  const run = async (inner: Caller): Promise<Result> => {
    const result = inScope({ ...inner, stage }, work);
    if (typeof (result as Partial<Promise<Result>> | undefined)?.then !== "function") return result;
    return new Promise((resolve, reject) => {
      timer = setTimeout(
        () => reject(new Error(`No answer in ${PATIENCE_SECONDS} seconds.`)),
        PATIENCE_SECONDS * 1000,
      );
      inScope({ ...inner, stage }, async () => result).then(resolve, reject);
    });
  };
  try {
    return await (caller.transaction && !caller.isConsulting ? inTransaction(caller, run) : run(caller));
  } catch (error) {
    if (isRefusal(error)) throw error;
    caller.log.error({ err: error }, "The site's code failed.");
    throw new Refusal("unavailable", causeOf(error).replace(/(?<![.!?])$/, "."));
  } finally {
    clearTimeout(timer);
  }
}

/**
 * Runs work that only reads and consults, for many entries, with one savepoint in place of one for each rule. If a rule
 * breaks that, the work is done again in the usual way.
 */
export async function consultMany<Inner extends Caller, Result>(
  caller: Inner,
  work: (inner: Inner) => Promise<Result>,
): Promise<Result> {
  if (!caller.transaction) return work(caller);
  return inTransaction(caller, (inner) => work({ ...inner, isConsulting: true })).catch(() => work(caller));
}
