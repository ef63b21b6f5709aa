import { and, desc, eq, not, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { isAnyOf } from "#db/database";
import { heads } from "#db/schema/content";
import { cleanText } from "#lib/content/clean-data";
import { findHeads } from "#lib/content/heads";
import { idsOf } from "#lib/content/point-heads";
import { typeNamed } from "#lib/model/model";
import { type Caller, defineQuery } from "#lib/operations/operation";
import type { Path } from "#lib/operations/refusal";
import { findIdsAt, readAddress } from "#lib/pages/find-by-address";
import { DRAFT } from "#lib/publishing/stages";
import { fold } from "#lib/queries/search-text";
import { matchesSearch } from "#lib/queries/where";
import { componentTexts, draftsHolding, queryWords } from "#lib/search/draft-words";
import { wordsIn } from "#lib/search/words";
import { findAcrossTypes, type Found } from "./summaries";

/** An entry that a search has found. */
export interface Match extends Found {
  /** For a match in a component: its field, and the words around it. */
  readonly inComponent?: { readonly path: Path; readonly excerpt: string } | undefined;
}

const MAX_ADDRESS_LENGTH = 2000;
const MAX_TEXT_LENGTH = 200;
const EXCERPT_BEFORE = 25;
const EXCERPT_AFTER = 60;

/**
 * Drafts of every type: those at the address that the text spells, then those with it in their title, slug or
 * searchable fields, then those with it in a component. Without a text, the newest.
 */
export const searchEntries = defineQuery({
  input: z.object({
    text: z.string().transform((text) => cleanText(text.slice(0, MAX_ADDRESS_LENGTH)).trim()),
    limit: z.int().min(1).default(20),
  }),
  permission: "read",
  async run({ text: whole, limit }, context): Promise<Match[]> {
    const found: Match[] = [];
    const findMore = async (where: SQL, order: SQL[] = []): Promise<Found[]> => {
      if (found.length >= limit) return [];
      const isNew = and(eq(heads.stage, DRAFT), not(isAnyOf(heads.id, idsOf(found))), where);
      return findAcrossTypes(context, isNew, [...order, desc(heads.updatedAt)], limit - found.length);
    };

    const address = readAddress(whole, context.root.basePath);
    // A host by itself may as well be a file's name, so titles come first.
    const isPath = address !== undefined && whole.includes("/");
    const atAddress = address && isAnyOf(heads.id, await findIdsAt(context, address));
    if (atAddress && isPath) found.push(...(await findMore(atAddress)));
    const isAtAddress = found.length > 0;

    const text = cleanText(whole.slice(0, MAX_TEXT_LENGTH));
    found.push(...(await findMore(matchesSearch(text), closenessTo(text))));
    if (isAtAddress) return found;
    if (atAddress && !isPath) found.push(...(await findMore(atAddress)));

    // A path that is still being typed, or that lacks its beginning, is found by its last slug.
    const lastSlug = address?.slugs.at(-1);
    if (lastSlug)
      found.push(
        ...(await findMore(sql`${matchesSearch(lastSlug)} and starts_with(${heads.slug}, ${lastSlug})`)),
      );

    const words = queryWords(text);
    if (words.length === 0) return found;
    const holding = await findMore(sql`${heads.id} in (${draftsHolding(words)})`);
    return [...found, ...(await withExcerpts(context, holding, words))];
  },
});

/** A title that is the text comes first, then one that begins with it. */
function closenessTo(text: string): SQL[] {
  if (!text) return [];
  const title = sql`split_part(${heads.search}, E'\n', 1)`;
  return [
    sql`${title} = ${fold(text)}`,
    sql`starts_with(${title}, ${fold(text)})`,
    sql`strpos(${title}, ${fold(text)}) > 0`,
  ].map(desc);
}

/** Adds to each entry the first of its fields that holds the most of the words. */
async function withExcerpts(
  { db, model }: Caller,
  found: readonly Found[],
  words: readonly string[],
): Promise<Match[]> {
  const places = new Map<string, Match["inComponent"]>();
  for (const { id, type, data } of await findHeads(db, DRAFT, idsOf(found))) {
    let most = 0;
    for (const { slot, text } of componentTexts(typeNamed(model, type), data)) {
      const own = [...wordsIn(text)];
      const starts = words.flatMap((word) => own.find(({ folded }) => folded.startsWith(word))?.start ?? []);
      if (starts.length <= most) continue;
      most = starts.length;
      places.set(id, { path: slot.path, excerpt: excerptAt(text, starts[0] ?? 0) });
      if (most === words.length) break;
    }
  }
  return found.map((entry) => ({ ...entry, inComponent: places.get(entry.id) }));
}

function excerptAt(text: string, at: number): string {
  const start = Math.max(at - EXCERPT_BEFORE, 0);
  const end = at + EXCERPT_AFTER;
  const before = start > 0 ? `…${text.slice(start, at).replace(/^\S*\s+/, "")}` : text.slice(0, at);
  const after = end < text.length ? `${text.slice(at, end).replace(/\s+\S*$/, "")}…` : text.slice(at);
  return (before + after).replace(/\s+/g, " ").toWellFormed();
}
