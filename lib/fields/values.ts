import { z } from "zod";
import type { Field, Fields, FindTarget, Values } from "./contract";

export const WRONG_SHAPE = "This field can't hold the value that was given. Enter it again.";
export const MISSING = "Fill in this field.";

const fallbackOf = (field: Field): unknown => field.options.default ?? field.type.empty;

/** A stored value that is safe to use. One that is missing, or that the type can't hold, reads as the default. */
export function readValue<Stored>(field: Field<Stored>, stored: unknown): Stored {
  const result = stored === undefined ? undefined : field.type.shape.safeParse(stored);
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
  const { field: otherName = "", is, isNot } = fields[name]?.options.showIf ?? {};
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

/** What a value must pass to be published. The form and the server both use this schema. */
export function publishingSchema(field: Field): z.ZodType {
  const { type, options } = field;
  return z
    .unknown()
    .optional()
    .superRefine((stored, { addIssue }) => {
      const refuse = (message: string): void => addIssue({ code: "custom", message });
      const shaped = type.shape.safeParse(stored === undefined ? fallbackOf(field) : stored);
      if (!shaped.success) return refuse(WRONG_SHAPE);
      if (type.isEmpty(shaped.data)) return options.required ? refuse(MISSING) : undefined;
      for (const issue of type.rules?.(options).safeParse(shaped.data).error?.issues ?? [])
        refuse(issue.message);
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
  return Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, map(field, name)]));
}
