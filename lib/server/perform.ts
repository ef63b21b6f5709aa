import { authorize } from "#lib/operations/actor";
import type { Caller, Operation } from "#lib/operations/operation";
import type { Outcome } from "#lib/operations/outcome";
import { isRefusal } from "#lib/operations/refusal";
import { adminCaller } from "./bundled";
import { outageOf } from "./outage";
import { currentExchange } from "./runtime";

/** The body of a server action: it runs operations as the author who sent the request, and refuses anyone else. */
export async function perform<Value>(work: (caller: Caller) => Promise<Value>): Promise<Outcome<Value>> {
  return performForAnyone(() => {
    const caller = adminCaller();
    authorize(caller.actor, "author");
    return work(caller);
  });
}

/** The body of a server action that is public. */
export async function performForAnyone<Value>(work: () => Promise<Value>): Promise<Outcome<Value>> {
  try {
    return { ok: true, value: await work() };
  } catch (error) {
    if (isRefusal(error))
      return { ok: false, code: error.code, message: error.message, problems: error.problems };
    currentExchange().runtime.log.error({ err: error }, "An action failed.");
    return {
      ok: false,
      code: "failed",
      message: outageOf(error)?.message ?? "Something went wrong on the server. Try again.",
      problems: [],
    };
  }
}

/** The server action for an operation, which checks the sender's permission and the input. */
export function actionFor<Input, Value>(
  operation: Operation<Input, Value>,
): (input: Input) => Promise<Outcome<Value>> {
  return async (input) => perform((caller) => operation(caller, input));
}
