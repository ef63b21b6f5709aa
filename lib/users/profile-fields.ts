import type { Field, Values } from "#lib/fields/contract";
import { earlierNames, type FieldSet } from "#lib/fields/field-set";
import { mapFields, readValue } from "#lib/fields/values";
import type { Area } from "#lib/model/area";

/** The types that plain HTML has a control for. */
const TYPES = ["text", "email", "url", "phone", "number", "date", "switch", "select", "multi-select"];

export function isProfileField({ type, options }: Field): boolean {
  return TYPES.includes(type.name) && !options.computed && typeof type.choices?.(options) !== "function";
}

export function profileSetOf({ key, label, profile }: Area): FieldSet {
  return { kind: "profile", key, label, fields: profile };
}

/** A value for each declared field, from its name or an earlier one. */
export function readProfile({ profile }: Area, stored: Values): Values {
  return mapFields(profile, (field, name) => {
    const found = [name, ...earlierNames(field.options)].find((key) => Object.hasOwn(stored, key));
    return readValue(field, stored[found ?? name]);
  });
}
