import { z } from "zod";
import { createField, type Field, type FieldOptions, type FieldType } from "../contract";

export type SwitchOptions = FieldOptions<boolean>;

export const switchType: FieldType<SwitchOptions, boolean, boolean> = {
  name: "switch",
  shape: z.boolean(),
  empty: false,
  column: "boolean",
  isEmpty: (value) => !value,
  toText: (value) => (value ? "On" : ""),
  toProp: (value) => value,
};

/** On or off. A required switch must be on. */
export function switchField(options: SwitchOptions = {}): Field<boolean, boolean> {
  return createField(switchType, options);
}
