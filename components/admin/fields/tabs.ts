import type { Fields } from "#lib/fields/contract";

/** The tab of the fields that name none. */
export const FIRST_TAB = "General";

export function tabOf(fields: Fields, name: string): string | undefined {
  return fields[name] && (fields[name].options.tab ?? FIRST_TAB);
}

/** In the order of their first fields. */
export function tabsOf(fields: Fields): string[] {
  return [...new Set(Object.keys(fields).flatMap((name) => tabOf(fields, name) ?? []))];
}
