import { MAX_NESTING } from "#lib/fields/groups";
import type { Values } from "#lib/fields/contract";
import { Refusal } from "#lib/operations/refusal";

export const MAX_ENTRY_BYTES = 5_000_000;
const MAX_JSON_DEPTH = 200;

/** Text that PostgreSQL can store: it refuses U+0000 and halves of surrogate pairs. */
export function cleanText(text: string): string {
  return text.replaceAll("\0", "").toWellFormed();
}

/** Plain JSON that PostgreSQL can store. Data that is too large or too deep is refused. */
export function cleanData(data: Values): Values {
  const cleaned = clean(data, 0) as Values;
  const json = JSON.stringify(cleaned);
  const bytes = json.length * 3 <= MAX_ENTRY_BYTES ? 0 : new TextEncoder().encode(json).length;
  if (bytes > MAX_ENTRY_BYTES) {
    const size = (Math.ceil(bytes / 100_000) / 10).toFixed(1);
    throw new Refusal("invalid", `The content is ${size} MB, and an entry holds at most 5 MB. Split it up.`);
  }
  return cleaned;
}

/** Whether a message is nested deeper than any that holds an entry. Whatever walks such a one could run out of stack. */
export function isTooDeep(value: unknown, depth = 0): boolean {
  if (typeof value !== "object" || value === null) return false;
  return depth > MAX_JSON_DEPTH + 50 || Object.values(value).some((inner) => isTooDeep(inner, depth + 1));
}

function clean(value: unknown, depth: number): unknown {
  if (depth > MAX_JSON_DEPTH)
    throw new Refusal(
      "invalid",
      `The content is nested too deeply. Items can be nested at most ${MAX_NESTING} deep.`,
    );
  if (typeof value === "string") return cleanText(value);
  if (value === null || typeof value === "boolean" || Number.isFinite(value)) return value;
  if (Array.isArray(value)) return Array.from(value, (item) => clean(item ?? null, depth + 1));
  if (typeof value === "object" && [Object.prototype, null].includes(Object.getPrototypeOf(value))) {
    const given = Object.entries(value).filter(([, item]) => item !== undefined);
    return Object.fromEntries(given.map(([key, item]) => [cleanText(key), clean(item, depth + 1)]));
  }
  const kind = typeof value === "number" ? value : Object.prototype.toString.call(value).slice(8, -1);
  throw new Refusal("invalid", `The content holds a value that is not JSON (${kind}).`);
}
