import type { FieldOptions, Fields, Values } from "./contract";
import { groupsIn, type Slot, slotsIn } from "./groups";
import { readValue, toText } from "./values";

type Part = NonNullable<FieldOptions["preview"]>;

/** What stands for an entry or a nested item in a grid, a table or a picker. */
export interface Summary {
  readonly title: string;
  readonly description: string;
  readonly image: string | undefined;
}

const MAX_SUMMARY_LENGTH = 200;

/** The name of the field that is marked for a part of the summary. A field called "title" needs no mark. */
export function markedAs(fields: Fields, part: Part): string | undefined {
  const marked = Object.keys(fields).find((name) => fields[name]?.options.preview === part);
  return marked ?? (part === "title" && "title" in fields ? "title" : undefined);
}

export function summaryOf(fields: Fields, values: Values): Summary {
  const textOf = (part: Part): string => {
    const name = markedAs(fields, part) ?? "";
    return fields[name] ? shorten(toText(fields[name], values[name])) : "";
  };
  const pictured = markedAs(fields, "image") ?? "";
  const picture = fields[pictured];
  return {
    title: textOf("title"),
    description: textOf("description"),
    image: picture?.type.toImage?.(readValue(picture, values[pictured]), picture.options),
  };
}

/** The first words that an author wrote in some values or their items. A field that only points at entries has none. */
export function firstWordsOf(fields: Fields, values: Values): string | undefined {
  const names = Object.keys(fields);
  const rankOf = ({ path }: Slot): number => names.indexOf(String(path[0]));
  const pointsOnly = ({ field, value }: Slot): boolean =>
    !field.type.toRuns && (field.type.links?.(readValue(field, value)).length ?? 0) > 0;
  return slotsIn(groupsIn({ path: [], labels: [], fields, values }), ({ type }) => !type.mapItems)
    .filter((slot) => !slot.isHidden && slot.value !== slot.field.options.default && !pointsOnly(slot))
    .sort((one, other) => rankOf(one) - rankOf(other))
    .map(({ field, value }) => toText(field, value))
    .find(Boolean);
}

/** One line of bounded length. */
export function shorten(text: string): string {
  const start = text.trimStart().slice(0, MAX_SUMMARY_LENGTH).toWellFormed();
  return start.replace(/\s+/g, " ").trim() + (text.trim().length > MAX_SUMMARY_LENGTH ? "…" : "");
}
