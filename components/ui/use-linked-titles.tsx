"use client";

import type { Field } from "#lib/fields/contract";
import type { Addressed } from "#lib/fields/descriptors";
import { readValue } from "#lib/fields/values";
import type { Outcome } from "#lib/operations/outcome";
import { useAnswer, useServices } from "./services";

/** A field with its stored value. */
export type Filled = readonly [field: Field, stored: unknown];

const MAX_TITLES = 5;

const addressOf = ({ options }: Field): string => (options as Addressed).address ?? "";

/** The entries that a field of references or assets points at. Any other field has none. */
export function referredIds([field, stored]: Filled): readonly string[] {
  const ids = field.type.relation && addressOf(field) ? field.type.links?.(readValue(field, stored)) : [];
  return ids?.slice(0, MAX_TITLES) ?? [];
}

/**
 * A reference stores only ids, so a summary has to ask for the titles. The function that this gives returns them for one
 * of the fields, and undefined for a field that refers to nothing.
 */
export function useLinkedTitles(all: readonly Filled[]): (one: Filled) => string | undefined {
  const { listChoices } = useServices();
  const wanted = new Map<string, string[]>();
  for (const one of all) {
    const [address, ids] = [addressOf(one[0]), referredIds(one)];
    if (ids.length > 0) wanted.set(address, [...(wanted.get(address) ?? []), ...ids].sort());
  }

  async function load(queries: [string, string[]][]): Promise<Outcome<Map<string, string>>> {
    const titles = new Map<string, string>();
    for (const [address, values] of queries) {
      const outcome = await listChoices({ address, values });
      if (!outcome.ok) return outcome;
      for (const { value, label } of outcome.value.choices) titles.set(`${address} ${value}`, label);
    }
    return { ok: true, value: titles };
  }

  const { outcome } = useAnswer(wanted.size > 0 ? [...wanted] : undefined, load);
  return (one) => {
    const ids = referredIds(one);
    const titles = ids.flatMap(
      (id) => (outcome?.ok && outcome.value.get(`${addressOf(one[0])} ${id}`)) || [],
    );
    return ids.length > 0 ? titles.join(", ") : undefined;
  };
}
