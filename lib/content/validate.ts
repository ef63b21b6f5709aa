import type { Field, Values } from "#lib/fields/contract";
import { labelOf, publishingSchema, WRONG_SHAPE } from "#lib/fields/values";
import type { EntryType } from "#lib/model/entry-type";
import { Refusal, type Problem } from "#lib/operations/refusal";
import { isSameJson } from "./canonical-json";
import { cleanData } from "./clean-data";

interface Slot extends Omit<Problem, "message"> {
  readonly field: Field;
  readonly value: unknown;
}

function slotsOf(type: EntryType, data: Values): Slot[] {
  return type.groupsOf(data).flatMap(({ path, labels, fields, values }) =>
    Object.entries(fields).map(([name, field]) => ({
      field,
      value: values[name],
      path: [...path, name],
      place: [...labels, labelOf(name, field.options)].join(" › "),
    })),
  );
}

/** Everything that keeps this data from being published. */
export function findProblems(type: EntryType, data: Values): Problem[] {
  const inFields = slotsOf(type, data).flatMap(({ field, value, path, place }) => {
    const issues = publishingSchema(field).safeParse(value).error?.issues ?? [];
    return issues.map(({ message }) => ({ path, place, message }));
  });
  return [...inFields, ...(type.problemsOf?.(data) ?? [])];
}

/**
 * Cleans data for a draft, which may be unfinished but must be well formed. A value of the wrong shape passes
 * only if `earlier` holds it too: it was stored under older code, and a save must not be the end of it.
 */
export function acceptDraftData(type: EntryType, given: Values, earlier?: Values): Values {
  const data = cleanData(given);
  refuseProblems(
    (type.structure.safeParse(data).error?.issues ?? []).map(({ path, message }) => ({
      path: path.map(String),
      place: path.map(String).join("."),
      message,
    })),
  );
  const isStored = (value: unknown): boolean => earlier !== undefined && holds(earlier, value);
  refuseProblems(
    slotsOf(type, data)
      .filter(({ field, value }) => value !== undefined && !field.type.shape.safeParse(value).success)
      .filter(({ value }) => !isStored(value))
      .map(({ path, place }) => ({ path, place, message: WRONG_SHAPE })),
  );
  return data;
}

/** Looks everywhere, since the author may have moved or duplicated the block that holds the value. */
function holds(container: unknown, value: unknown): boolean {
  if (isSameJson(container, value)) return true;
  if (typeof container !== "object" || container === null) return false;
  return Object.values(container).some((item) => holds(item, value));
}

function refuseProblems(problems: readonly Problem[]): void {
  const [first] = problems;
  if (first) throw new Refusal("invalid", `${first.place}: ${first.message}`, problems);
}
