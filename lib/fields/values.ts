import { z } from "zod";
import type { Field, Fields, FindTarget, Values } from "./contract";

export const WRONG_SHAPE = "This field can't hold the value that was given. Enter it again.";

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
  return mapFields(fields, (field, name) =>
    field.type.toProp(readValue(field, values[name]), findTarget, field.options),
  );
}

export function toText(field: Field, stored: unknown): string {
  return field.type.toText(readValue(field, stored), field.options);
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
      if (type.isEmpty(shaped.data)) return options.required ? refuse("Fill in this field.") : undefined;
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
