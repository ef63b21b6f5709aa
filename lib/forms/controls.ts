import type { Saying } from "./words";

/** In the query of the address that a form is sent to, and of the one that thanks for it. */
export const FORM_PARAMETER = "_form";
export const SENT_PARAMETER = "_sent";

/** A control that people don't see, and robots fill in. No browser has a value to offer for this name. */
export const HONEYPOT = "_remark";

/** A random value that the page's script adds. */
export const ONCE = "_once";

/** A form that was sent and refused. */
export interface RefusedForm {
  readonly id: string;
  readonly typed: URLSearchParams;
  /** By question. One for the whole form has the empty key. */
  readonly errors: ReadonlyMap<string, Saying>;
  /** By question, the names of the files that were sent. */
  readonly fileNames: ReadonlyMap<string, string>;
}

export const anchorOfForm = (id: string): string => `form-${id}`;

export function statusOfRefused({ errors }: RefusedForm): number {
  const [general] = errors.get("") ?? [];
  return general === "tooMany" ? 429 : general ? 503 : 422;
}
