import type { Choice, Field, Values } from "#lib/fields/contract";
import type { DecimalOptions } from "#lib/fields/number/index";
import { readNumber } from "#lib/fields/number/read";
import type { TextOptions } from "#lib/fields/text/index";
import { labelOf, mapFields } from "#lib/fields/values";
import type { Area } from "#lib/model/area";
import { refuseInput } from "#lib/operations/refusal";
import { readProfile } from "../profile-fields";
import type { Control } from "./sheet";

const TYPES: Readonly<Record<string, Control["type"]>> = {
  email: "email",
  url: "url",
  phone: "tel",
  date: "date",
  select: "select",
  switch: "checkboxes",
  "multi-select": "checkboxes",
};

const nameInForm = (name: string): string => `profile.${name}`;

export function profileControls(area: Area, stored: Values = {}): Control[] {
  const profile = readProfile(area, stored);
  return Object.entries(area.profile).map(([name, { type, options }]) => {
    const label = labelOf(name, options);
    const values = [profile[name] ?? []].flat().map(String);
    const listed = type.choices?.(options) as readonly Choice[] | undefined;
    const choices = listed?.filter(({ obsolete, value }) => !obsolete || values.includes(value));
    return {
      ...{ name: nameInForm(name), values, help: options.help, isRequired: options.required },
      type: TYPES[type.name] ?? ((options as TextOptions).multiline ? "textarea" : "text"),
      ...(type.name === "switch" ? { label: "", choices: [{ value: "true", label }] } : { label, choices }),
      ...(type.name === "number" && { inputMode: "decimal" }),
    };
  });
}

/** The values that the controls were sent with. */
export function profileIn(area: Area, fields: URLSearchParams): Values {
  return mapFields(area.profile, (field, name) =>
    valueOf(field, nameInForm(name), fields.getAll(nameInForm(name))),
  );
}

function valueOf({ type, options }: Field, name: string, sent: string[]): unknown {
  const text = sent[0]?.trim().replaceAll("\r\n", "\n");
  if (!text) return type.empty;
  if (type.name === "switch") return true;
  if (type.name === "multi-select") return sent;
  if (type.name !== "number") return text;
  // The form shows a decimal point. What a comma means depends on the member's language, which is not known.
  const read = readNumber(text, text.includes(",") ? undefined : "en", (options as DecimalOptions).decimals);
  return "error" in read ? refuseInput(name, read.error) : read.value;
}
