import { cleanText } from "#lib/content/clean-data";
import type { Fields, Values } from "#lib/fields/contract";
import { labelOf } from "#lib/fields/values";
import { Refusal } from "#lib/operations/refusal";

/** A version that lost, for an administrator to read. */
export interface Loss {
  readonly title: string;
  readonly reason: string;
  readonly lost: [label: string, text: string][];
}

/** Refuses a write that other code on the author might take. It is kept, and tried again at each start. */
export function refuseEarly(reason: string): never {
  throw new Refusal("unavailable", reason);
}

/** The values may be anything, since they may be what made the write invalid. */
export function inWords(fields: Fields, values: Values, names = Object.keys(values)): Loss["lost"] {
  return names.map((name) => [
    cleanText(labelOf(name, fields[name]?.options ?? {})),
    cleanText(textIn(values[name]).slice(0, 2000)),
  ]);
}

function textIn(value: unknown): string {
  if (typeof value === "boolean") return value ? "Yes" : "No";
  if (typeof value !== "object" || value === null) return String(value ?? "");
  const parts = Object.entries(value).filter(([key]) => !["id", "type", "attrs", "marks"].includes(key));
  return parts
    .map(([, part]) => textIn(part))
    .filter(Boolean)
    .join(" ");
}
