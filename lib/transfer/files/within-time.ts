import { createContext, Script } from "node:vm";
import { Refusal } from "#lib/operations/refusal";
import { MARKUP_LIMITS } from "../limits";

/** No shorter text can take long, and a watch costs a thread. */
const SHORT = 10_000;

const [CALL, context] = [new Script("work()"), createContext()];

/**
 * Runs synchronous work on a file's HTML, and stops it when it takes too long for that text's length. The standard's way
 * to parse HTML takes quadratic time for many kinds of markup, such as deep nesting, and the server would wait meanwhile.
 */
export function withinTime<Result>({ length }: string, work: () => Result): Result {
  if (length <= SHORT) return work();
  const { ms, msPerMegabyte } = MARKUP_LIMITS;
  try {
    return CALL.runInContext(Object.assign(context, { work }), {
      timeout: Math.ceil(ms + (msPerMegabyte * length) / 1e6),
    }) as Result;
  } catch (error) {
    if ((error as { code?: string }).code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    throw new Refusal("too-large", "Its HTML takes too long to read. Look for tags that are never closed.");
  } finally {
    context.work = undefined;
  }
}
