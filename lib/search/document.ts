import type { Version } from "#lib/content/point-heads";
import type { Slot } from "#lib/fields/groups";
import { textType } from "#lib/fields/text/index";
import { toText } from "#lib/fields/values";
import { leavesIn } from "#lib/history/find-changes";
import { type EntryType, groupsOf } from "#lib/model/entry-type";
import type { Model } from "#lib/model/model";
import { NOT_FOUND_SLUG } from "#lib/pages/page-data";
import { layoutOf } from "#lib/pages/page-types";
import type { Words } from "./vector";
import { wordsIn } from "./words";

/** An entry's text, by how much a match in it counts. */
export interface Texts {
  readonly title: string;
  readonly summary: string;
  readonly body: string;
}

/** A tsvector holds 1 MB, and each word may be in it four times. */
const VOCABULARY_BYTES = 230_000;
const BYTES_PER_WORD = 8;

export const isSearched = ({ isPage, entity }: EntryType): boolean => isPage || Boolean(entity?.siteSearch);

/** What visitors read in an entry. Undefined for a page that is not to be found. */
export function textsOfEntry(
  model: Model,
  type: EntryType,
  { title, slug, data }: Version,
): Texts | undefined {
  if (type.isPage && (data.noindex === true || slug === NOT_FOUND_SLUG || layoutOf(model, data).detail))
    return undefined;
  const { siteSearch } = type.entity ?? {};
  const isSummary = ({ path, field }: Slot): boolean =>
    path.length === 1 && (type.isPage ? path[0] === "description" : field.options.preview === "description");
  const isWanted = ({ path: [first = ""] }: Slot): boolean =>
    first === "sections" ||
    (type.isPage
      ? first === "fields" || first === "description"
      : typeof siteSearch !== "object" || siteSearch.includes(String(first)));
  const slots = leavesIn(groupsOf(type, data)).filter(
    (slot) =>
      !slot.isHidden &&
      isWanted(slot) &&
      (slot.field.type.name === textType.name || slot.field.type.toRuns || isNamed(siteSearch, slot)),
  );
  const join = (own: readonly Slot[]): string =>
    own
      .map(({ field, value }) => toText(field, value))
      .filter((text) => text && text !== title)
      .join("\n");
  return {
    title,
    summary: join(slots.filter(isSummary)),
    body: join(slots.filter((slot) => !isSummary(slot))),
  };
}

/** A field that an entity lists counts whatever its type. */
function isNamed(listed: boolean | readonly string[] | undefined, { path, field }: Slot): boolean {
  return typeof listed === "object" && path.length === 1 && !field.type.links;
}

/** The words of each text, as far as the index has room for them. */
export function wordsOfTexts(texts: Texts): Words {
  const seen = new Set<string>();
  let room = VOCABULARY_BYTES;
  const split = (text: string): string[] => {
    const words: string[] = [];
    for (const { folded, lowered } of wordsIn(text)) {
      if (!seen.has(lowered) && (room -= Buffer.byteLength(lowered) + BYTES_PER_WORD) < 0) break;
      seen.add(lowered);
      words.push(folded);
      if (lowered !== folded) words.push(lowered);
    }
    return words;
  };
  return { title: split(texts.title), summary: split(texts.summary), body: split(texts.body) };
}
