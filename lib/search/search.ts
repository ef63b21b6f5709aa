import { and, eq, or, sql, type SQL } from "drizzle-orm";
import { z } from "zod";
import { queryRows } from "#db/database";
import { heads } from "#db/schema/content";
import { isVisible } from "#lib/access/visibility";
import { TEMPLATES, topic } from "#lib/cache/topics";
import { sharedRead } from "#lib/cache/track";
import { cleanText } from "#lib/content/clean-data";
import { findHeads } from "#lib/content/heads";
import { idsOf } from "#lib/content/point-heads";
import { detailLayoutsOf } from "#lib/model/detail-layout";
import { fallbacksOf } from "#lib/model/locale";
import { typeNamed } from "#lib/model/model";
import { parseInput } from "#lib/operations/operation";
import { refuse } from "#lib/operations/refusal";
import type { Scope } from "#lib/operations/scope";
import { WEBSITE } from "#lib/pages/page-data";
import { findTargets } from "#lib/pages/targets";
import { findTemplatesOn } from "#lib/pages/templates";
import { LIVE } from "#lib/publishing/stages";
import { isReadIn } from "#lib/translations/queries";
import { isSearched } from "./document";
import { excerptOf, findMatches, type Piece, piecesOf } from "./excerpt";
import { withDocuments } from "./preview-documents";
import { queryOf, readTerms, type Term } from "./terms";

/** A page or an entry that a search has found. */
export interface SearchResult {
  readonly id: string;
  readonly type: string;
  readonly title: string;
  /** Null for an entry that no page shows. */
  readonly url: string | null;
  readonly language: string;
  /** The title and a few lines of the text, with the matches marked. */
  readonly titlePieces: readonly Piece[];
  readonly excerpt: readonly Piece[];
}

/** Some of the results, the best first, and how many there are in all. */
export interface SearchResults {
  readonly items: SearchResult[];
  readonly total: number;
}

const input = z.object({
  text: z.string().transform((text) => cleanText(text.slice(0, 200))),
  types: z.array(z.string()).optional(),
  limit: z.int().min(1).max(200).default(10),
  offset: z.int().min(0).default(0),
});

/**
 * Searches the scope's website, in its language, as far as the actor may see it. The best come first. It finds what is
 * published, and in an author's preview what that shows.
 */
export async function search(given: Scope, query: z.input<typeof input>): Promise<SearchResults> {
  const parsed = parseInput(input, query);
  const scope = { ...given, stage: given.previewPath ? given.stage : LIVE };
  const searched = [...scope.model.types.values()].filter(isSearched).map(({ key }) => topic.type(key));
  const { items, total } = await sharedRead(
    scope,
    (db) => findMatching({ ...scope, db }, parsed),
    () => [...searched, TEMPLATES],
  );
  const findTarget = await findTargets(scope, [], await findHeads(scope.db, scope.stage, idsOf(items)));
  return { items: items.map((item) => ({ ...item, url: findTarget(item.id)?.url ?? null })), total };
}

async function findMatching(
  scope: Scope,
  { text, types, limit, offset }: z.output<typeof input>,
): Promise<{ items: Omit<SearchResult, "url">[]; total: number }> {
  const { db, stage } = scope;
  if (stage !== LIVE && !text.trim()) return { items: [], total: 0 };
  const documents = await withDocuments(scope);
  const languages = await languagesOf(scope);
  const isInRange = await rangeOf(scope, types);
  const matching = (terms: readonly Term[]): SQL =>
    sql`document join ${heads} on heads.stage = ${stage} and heads.entry_id = document.entry_id where words @@ ${queryOf(terms)} and ${isInRange}`;
  const terms = await readTerms(
    db,
    text,
    languages,
    (term) => sql`exists (select from ${matching([term])})`,
    documents,
  );
  if (terms.length === 0) return { items: [], total: 0 };

  const [{ total = 0 } = {}] = await queryRows<{ total?: number }>(
    db,
    sql`${documents} select count(*)::int as total from ${matching(terms)}`,
  );

  const rows = await queryRows<Pick<SearchResult, "id" | "type" | "title" | "language"> & { body: string }>(
    db,
    sql`${documents} select heads.entry_id as id, type, title, language, body from ${matching(terms)}
      order by ${sql.join(
        terms.map((term) => sql`ts_rank(words, ${queryOf([term])}, 1)`),
        sql` + `,
      )} desc, heads.entry_id limit ${limit} offset ${offset}`,
  );

  const matches = await findMatches(
    db,
    rows.flatMap(({ title, body }) => [title, body]),
    terms,
    languages,
  );
  const items = rows.map(({ body, ...row }, index) => ({
    ...row,

    titlePieces: piecesOf(row.title, matches[2 * index] ?? []),
    excerpt: excerptOf(body, matches[2 * index + 1] ?? []),
  }));
  return { items, total };
}

/** The language being read comes first. What is not translated may be in any of the others. */
async function languagesOf({ db, model, stage, website, locale }: Scope): Promise<string[]> {
  const websites = await db
    .select({ id: heads.id, language: sql<string>`coalesce(data ->> 'language', 'en')` })
    .from(heads)
    .where(and(eq(heads.stage, stage), eq(heads.type, WEBSITE), website ? eq(heads.id, website) : undefined));
  const declared = locale
    ? [...fallbacksOf(model.locales, locale), ...model.locales.slice(0, 1).map(({ code }) => code)]
    : model.locales.map(({ code }) => code);
  const spoken = websites.map(({ language }) => language);
  return [
    ...(website ? [...spoken, ...declared] : [...declared, ...spoken]),
    ...(model.locales.length > 0 ? [] : ["en"]),
  ];
}

/** An entity that has templates belongs to the websites that hold one. */
async function rangeOf(scope: Scope, wanted: readonly string[] | undefined): Promise<SQL> {
  const { model, website, locale } = scope;
  const stray = wanted?.find((key) => !isSearched(typeNamed(model, key)));
  if (stray) refuse(`"${stray}" is not searched. Give it the option siteSearch.`);
  const templates = website ? await findTemplatesOn(scope, website) : [];
  const isOnWebsite = (key: string): boolean =>
    !website ||
    detailLayoutsOf(model, key).length === 0 ||
    templates.some(({ detail }) => detail.entity.key === key);
  const languages = fallbacksOf(model.locales, locale);
  const conditions = [...model.types.values()]
    .filter((type) => isSearched(type) && (wanted?.includes(type.key) ?? true) && isOnWebsite(type.key))
    .map(({ key, isPage, isLocalized }) =>
      and(
        eq(heads.type, key),
        isPage && website ? sql`website_id = ${website}` : undefined,
        isLocalized ? isReadIn(languages) : undefined,
      ),
    );
  return and(or(sql`false`, ...conditions), isVisible(scope, scope.stage)) as SQL;
}
