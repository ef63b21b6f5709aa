import { and, gt, gte, lt, lte, type SQL } from "drizzle-orm";
import { z } from "zod";
import { heads } from "#db/schema/content";
import { cleanText } from "#lib/content/clean-data";
import type { ColumnKind } from "#lib/fields/contract";
import type { EntryType } from "#lib/model/entry-type";
import { isAdministrator, isVisitor } from "#lib/operations/actor";
import { parseInput } from "#lib/operations/operation";
import { refuseInput, isRefusal, refuse } from "#lib/operations/refusal";
import type { Scope } from "#lib/operations/scope";
import { columnOf, fieldIn, columnIfAny } from "#lib/queries/columns";
import type { Selection } from "#lib/queries/find-entries";
import type { OrderBy, Where } from "#lib/queries/query";
import { type Call, HttpRefusal } from "./call";

const whole = (least: number, most: number): z.ZodType<number> => {
  const message = `Give a whole number from ${least} to ${most}.`;
  return z.coerce.number(message).int(message).min(least, message).max(most, message);
};

const MAX_DEPTH = 3;

/** The parameters of the routes. The OpenAPI document is made from these too. */
export const PARAMETERS = {
  stage: z.string().optional().describe('"draft" or the key of a stage. Any but the last needs a token.'),
  limit: whole(1, 200).default(50).describe("How many to give."),
  cursor: z.string().optional().describe("The `next` of the previous reply."),
  offset: whole(0, 10_000).default(0).describe("How many to pass over."),
  order: z.string().optional().describe("Fields, with commas between them and a minus for descending."),
  q: z.string().max(200).default("").describe("Words to look for."),
  locale: z
    .string()
    .optional()
    .describe("A language, with its fallbacks. By default lists have all languages."),
  fields: z.string().optional().describe("The fields of `data` to give, with commas between them."),
  depth: whole(0, MAX_DEPTH).default(0).describe("How many steps of references to follow into `references`."),
  url: z.string("Give a path or a whole address.").describe("A path, or a whole address."),
  dryRun: z
    .stringbool('Give "true" or "false".')
    .default(false)
    .describe("Changes nothing, and lists the entries that would be affected or missing."),
  unfinished: z
    .stringbool('Give "true" or "false".')
    .default(false)
    .describe("Stores a draft that could not be published."),
};

export type ParameterName = keyof typeof PARAMETERS | "where";

/** An empty parameter counts as left out. */
export function readParameters<Name extends keyof typeof PARAMETERS>(
  { query }: Pick<Call, "query">,
  ...names: Name[]
): { [One in Name]: z.output<(typeof PARAMETERS)[One]> } {
  const schema = z.object(Object.fromEntries(names.map((name) => [name, PARAMETERS[name]])));
  const given = Object.fromEntries(
    names.map((name) => [name, cleanText(query.get(name) ?? "") || undefined]),
  );
  return parseInput(schema, given) as never;
}

/** A parameter that is silently ignored would give an answer to another question. */
export function refuseStrayParameters(query: URLSearchParams, known: readonly ParameterName[]): void {
  const stray = [...query.keys()].find(
    (name) => !known.includes(name.replace(/^where\[.*/s, "where") as ParameterName),
  );
  if (stray !== undefined)
    throw new HttpRefusal(
      400,
      `This route has no parameter "${stray}". It takes ${known.join(", ") || "none"}.`,
    );
}

/** Filters such as `where[salary][gte]=30000` and `where[lastName]=Lee`. An empty value stands for an empty field. */
export function filtersIn({ query, scope }: Call, type: EntryType): Pick<Selection, "where" | "and"> {
  const changed: SQL[] = [];
  const filters = new Map<string, Record<string, unknown>>();
  for (const [parameter, text] of [...query].filter(([name]) => name.startsWith("where"))) {
    const [, name = "", test = "is"] =
      parameter.match(/^where\[([\w-]+)\](?:\[([a-z]+)\])?$/) ??
      refuseInput(parameter, "Write a filter as where[field] or where[field][test].");
    refuseUnseen(scope, type, name, parameter);
    if (name === "updatedAt" && !fieldIn(type, name)) {
      changed.push(atParameter(parameter, () => changeTest(test, text)));
      continue;
    }
    const { kind } = atParameter(parameter, () => columnOf(type, name));
    if (kind === "moment" && text && !text.split(",").every((one) => MOMENT.test(one)))
      refuseInput(parameter, "Give a date or a time as it is stored, such as 2027-03-14 or 19:30.");
    const value = test === "in" ? text.split(",").map((one) => operandOf(kind, one)) : operandOf(kind, text);
    filters.set(name, { ...filters.get(name), [test]: value });
  }
  return { where: Object.fromEntries(filters) as Where, and: and(...changed) };
}

const MOMENT = /^\d{4}(-\d\d(-\d\d(T\d\d:\d\d[\d:.]*(Z|[+-]\d\d:\d\d))?)?)?$|^\d\d:\d\d$/;

/** For a client that fetches what has changed since it last did. */
function changeTest(test: string, text: string): SQL {
  const compare =
    new Map(Object.entries({ gt, gte, lt, lte })).get(test) ?? refuse("Use gt, gte, lt or lte.");
  const isTime =
    z.iso.datetime({ offset: true }).or(z.iso.date()).safeParse(text).success && !text.startsWith("0000");
  return isTime
    ? compare(heads.updatedAt, new Date(text))
    : refuse("Give a time such as 2027-03-14T09:30:00Z.");
}

/** Gives a refusal the name of the parameter that has caused it. */
export function atParameter<Result>(parameter: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (!isRefusal(error)) throw error;
    refuseInput(parameter, error.message, error.code);
  }
}

/** What does not read as its kind stays text, for the query to refuse by name. */
function operandOf(kind: ColumnKind, text: string): unknown {
  if (text === "") return null;
  if (kind === "boolean") return text === "true" || (text === "false" ? false : text);
  return kind === "number" && /^-?\d+(\.\d+)?$/.test(text) ? Number(text) : text;
}

export function orderIn({ scope }: Call, type: EntryType, order: string | undefined): OrderBy | undefined {
  const terms = order?.split(",").map((term) => term.trim());
  if (terms && terms.length > 5) refuseInput("order", "Order by at most five fields.");
  for (const [name = ""] of terms?.map((term) => term.replace(/^-/, "").split(".")) ?? []) {
    refuseUnseen(scope, type, name, "order");
    if (name !== "updatedAt") atParameter("order", () => columnIfAny(type, name));
    // The order and the cursor would show what is in entries that the caller may not read.
    if (fieldIn(type, name)?.type.relation && !isAdministrator(scope.actor)) {
      refuseInput("order", `Ordering by the reference "${name}" needs an administrator's token.`);
    }
  }
  return terms;
}

/** A field that a condition hides keeps its value, which filters would let a visitor guess. */
function refuseUnseen({ actor }: Scope, type: EntryType, name: string, parameter: string): void {
  if (isVisitor(actor) && fieldIn(type, name)?.options.showIf) {
    refuseInput(parameter, `Filtering or ordering by the conditional field "${name}" needs a token.`);
  }
}
