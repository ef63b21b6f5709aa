import { type Problem, Refusal } from "#lib/operations/refusal";
import { isUnchanged } from "./changes";
import { mergeLists } from "./merge";

/** One value of a form. A string is its label. */
export type FormField<Value> =
  | string
  | {
      readonly label: string;
      /** A list that is not merged item by item. */
      readonly isWhole?: boolean;
      /** The stored value in words, for the message. By default, only text is quoted. Pass this for an id. */
      describe?(value: Value): string | undefined;
    };

type Sent<Values> = NoInfer<{ readonly [Name in keyof Values]?: Values[Name] | undefined }>;

interface FormVersions<Values> {
  /** What the form showed when it was opened. A value without a base is simply overwritten. */
  readonly base: Sent<Values> | undefined;
  /** What it sent. An undefined value is left as it is stored. */
  readonly mine: Sent<Values>;
  /** What is stored now. The caller has locked it. */
  readonly theirs: Values;
}

const MAX_QUOTED = 80;

const isTextList = (value: unknown): value is string[] =>
  Array.isArray(value) && value.every((item) => typeof item === "string");

/**
 * The values to store for a form that is saved as a whole. It keeps what others have changed since the form was opened,
 * merges lists of text item by item, and refuses with "conflict" if both changed a value, differently.
 */
export function mergeForm<Values extends object>(
  versions: FormVersions<Values>,
  fields: NoInfer<{ readonly [Name in keyof Values]: FormField<Values[Name]> }>,
): Values {
  const merged: Partial<Values> = {};
  const problems: Problem[] = [];
  for (const name of Object.keys(fields) as (keyof Values & string)[]) {
    const given: FormField<unknown> = fields[name];
    const field = typeof given === "string" ? { label: given } : given;
    const base: unknown = versions.base?.[name];
    const mine: unknown = versions.mine[name];
    const theirs: unknown = versions.theirs[name];
    let value = mine;
    if (mine === undefined || isUnchanged(mine, base)) value = theirs;
    else if (base === undefined || isUnchanged(theirs, base) || isUnchanged(mine, theirs)) value = mine;
    else if (!field.isWhole && isTextList(base) && isTextList(mine) && isTextList(theirs))
      value = mergeLists({ base, mine, theirs });
    else problems.push(conflictAt(name, field, theirs));
    merged[name] = value as Values[typeof name];
  }
  if (problems.length > 0)
    throw new Refusal("conflict", problems.map(({ message }) => message).join(" "), problems);
  return merged as Values;
}

function conflictAt(name: string, field: Exclude<FormField<unknown>, string>, stored: unknown): Problem {
  const { label, describe = quote } = field;
  const words = describe(stored);
  const change = `“${label}” was changed${words ? ` to ${words}` : ""} after you opened this form`;
  return {
    path: [name],
    place: label,
    message: `${change}, so nothing was saved. Save again to replace that change with yours.`,
    stored: stored ?? null,
  };
}

function quote(value: unknown): string | undefined {
  if (typeof value !== "string" || value === "") return undefined;
  return `“${value.length > MAX_QUOTED ? `${value.slice(0, MAX_QUOTED)}…` : value}”`;
}
