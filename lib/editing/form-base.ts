import { type Outcome, settle } from "#lib/operations/outcome";
import type { Problem } from "#lib/operations/refusal";

/** The browser's half of `mergeForm`: it remembers the values that a form is based on. */
export interface FormBase<Values> {
  /** Sends the form with its base. After a conflict has been shown, sending it again replaces the other change. */
  send<Result>(values: Values, request: (base: Values) => Promise<Outcome<Result>>): Promise<Outcome<Result>>;
}

/** Make it when the form opens, from the values that it shows, and keep it for as long as what was typed. */
export function createFormBase<Values extends object>(shown: Values): FormBase<Values> {
  let base = shown;
  return {
    async send(values, request) {
      const outcome = await settle(request(base));
      base = outcome.ok ? values : afterConflict(base, outcome.problems);
      return outcome;
    },
  };
}

/** The base of a form whose user has been told of these problems. */
export function afterConflict<Values extends object>(base: Values, problems: readonly Problem[]): Values {
  const told = problems.filter(({ stored }) => stored !== undefined);
  return { ...base, ...Object.fromEntries(told.map(({ path, stored }) => [path[0], stored])) };
}
