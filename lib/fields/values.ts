import { z } from "zod";
import type { Field, Fields, FindTarget, Values } from "./contract";

export const WRONG_SHAPE = "This field can't hold the value that was given. Enter it again.";
const MISSING = "Fill in this field.";

const fallbackOf = (field: Field): unknown => field.options.default ?? field.type.empty;

const parsed = new WeakMap<object, { shape: unknown; result: z.ZodSafeParseResult<unknown> }>();

/** Formatted text is a large tree that is read many times over, and is only ever replaced whole. So it is parsed once. */
export function parseStored<Stored>(
  { shape, toRuns }: Field<Stored>["type"],
  stored: unknown,
): z.ZodSafeParseResult<Stored> {
  if (!toRuns || typeof stored !== "object" || stored === null) return shape.safeParse(stored);
  if (parsed.get(stored)?.shape !== shape) parsed.set(stored, { shape, result: shape.safeParse(stored) });
  return parsed.get(stored)?.result as z.ZodSafeParseResult<Stored>;
}

/** A stored value that is safe to use. One that is missing, or that the type can't hold, reads as the default. */
export function readValue<Stored>(field: Field<Stored>, stored: unknown): Stored {
  const result = stored === undefined ? undefined : parseStored(field.type, stored);
  return result?.success ? result.data : (fallbackOf(field) as Stored);
}

export function readValues(fields: Fields, values: Values): Values {
  return mapFields(fields, (field, name) => readValue(field, values[name]));
}

export function toProps(fields: Fields, values: Values, findTarget: FindTarget): Values {
  return mapFields(fields, (field, name) => {
    const value = isShown(fields, name, values) ? readValue(field, values[name]) : field.type.empty;
    return field.type.toProp(value, findTarget, field.options);
  });
}

/** Whether a field's condition holds. A field that is hidden itself counts as empty in the conditions of others. */
export function isShown(fields: Fields, name: string, values: Values): boolean {
  const condition = fields[name]?.options.showIf;
  if (!condition) return true;
  const { field: otherName, is, isNot } = condition;
  const other = fields[otherName];
  if (!other) return true;
  const value = isShown(fields, otherName, values) ? readValue(other, values[otherName]) : other.type.empty;
  const isAmong = (listed: unknown): boolean => [listed].flat().some((item) => [value].flat().includes(item));
  if (is === undefined && isNot === undefined) return !other.type.isEmpty(value);
  return (is === undefined || isAmong(is)) && (isNot === undefined || !isAmong(isNot));
}

export function toText(field: Field, stored: unknown): string {
  return field.type.toText(readValue(field, stored), field.options);
}

/** The words in some values, one text for each field that shows and has more than its default. */
export function textsOf(fields: Fields, values: Values): string[] {
  return Object.entries(fields)
    .filter(([name, { options }]) => values[name] !== options.default && isShown(fields, name, values))
    .map(([name, field]) => toText(field, values[name]))
    .filter(Boolean);
}

/** What keeps a value from being published. `rulesOf` lets a caller make each field's rules once for many values. */
export function publishingMessages(
  field: Field,
  stored: unknown,
  rulesOf = ({ type, options }: Field) => type.rules?.(options),
): string[] {
  const { type, options } = field;
  const shaped = parseStored(type, stored === undefined ? fallbackOf(field) : stored);
  if (!shaped.success) return [WRONG_SHAPE];
  if (type.isEmpty(shaped.data)) return options.required ? [MISSING] : [];
  return (
    rulesOf(field)
      ?.safeParse(shaped.data)
      .error?.issues.map(({ message }) => message) ?? []
  );
}

/** The same for the form, which takes a schema. */
export function publishingSchema(field: Field): z.ZodType {
  return z
    .unknown()
    .optional()
    .superRefine((stored, { addIssue }) => {
      for (const message of publishingMessages(field, stored)) addIssue({ code: "custom", message });
    });
}

/** A field's label: its own, or "firstName" as "First name". */
export function labelOf(name: string, declared: { readonly label?: string }): string {
  if (declared.label) return declared.label;
  const words = name
    .replace(/([a-z\d])([A-Z])/g, "$1 $2")
    .replace(/[-_]+/g, " ")
    .toLowerCase();
  return words.charAt(0).toUpperCase() + words.slice(1);
}

export function mapFields<Result>(
  fields: Fields,
  map: (field: Field, name: string) => Result,
): Record<string, Result> {
  const mapped: Record<string, Result> = {};
  for (const name of Object.keys(fields)) mapped[name] = map(fields[name] as Field, name);
  return mapped;
}
