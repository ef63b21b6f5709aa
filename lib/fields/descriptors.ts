import type { Field, Fields } from "./contract";
import { mapFields } from "./values";

/** Fields in a form that can travel to the browser: each type by its name, and the options that JSON can carry. */
export type FieldDescriptors = Readonly<
  Record<string, { readonly type: string; readonly options: Field["options"] }>
>;

export function describeFields(fields: Fields): FieldDescriptors {
  return mapFields(fields, ({ type, options }) => ({
    type: type.name,
    options: JSON.parse(JSON.stringify(options)) as Field["options"],
  }));
}
