import { and, eq, sql, type SQL } from "drizzle-orm";
import { isAnyOf, queryRows } from "#db/database";
import { heads } from "#db/schema/content";
import { searchDocuments, searchStates } from "#db/schema/search";
import { expire } from "#lib/cache/change-log";
import { EVERYTHING } from "#lib/cache/topics";
import { fingerprintOf } from "#lib/content/align/fingerprint";
import { headsInBatches } from "#lib/content/align/heads-in-batches";
import { hashOf } from "#lib/content/hash";
import { findHeads, subtreeIds } from "#lib/content/heads";
import { idsOf, type Version } from "#lib/content/point-heads";
import { lockTree } from "#lib/content/tree";
import { typeNamed } from "#lib/model/model";
import type { Caller, Context } from "#lib/operations/operation";
import { inTransaction } from "#lib/operations/transaction";
import { findAddresses } from "#lib/pages/addresses";
import { lockStages } from "#lib/publishing/record-release";
import { DRAFT, LIVE } from "#lib/publishing/stages";
import { isSearched, textsOfEntry, wordsOfTexts } from "./document";
import { hasComponents, indexDrafts } from "./draft-words";
import { vectorOf } from "./vector";

const BATCH = 50;

/** Versions that the stage has, and that need not be read again. */
type AtHand = ReadonlyMap<string, Version>;

/** Brings the index in line with these entries, in the transaction that has changed them. `ids` is a query for them. */
export async function reindex(context: Context, ids: SQL, atHand: AtHand = new Map()): Promise<void> {
  const { db, model } = context;
  const searched = [...model.types.values()].filter(isSearched).map(({ key }) => key);
  const changed = await queryRows<{ id: string; isShown: boolean }>(
    db,
    sql`select id, head.entry_id is not null as "isShown" from (${ids}) given (id)
      left join ${heads} head on head.stage = ${LIVE} and head.entry_id = id and head.type = any(${sql.param(searched)}::text[])
      where head.entry_id is not null or id in (select entry_id from ${searchDocuments})`,
  );
  const gone = idsOf(changed.filter(({ isShown }) => !isShown));
  if (gone.length > 0) await db.delete(searchDocuments).where(isAnyOf(searchDocuments.entry, gone));
  const shown = new Set(idsOf(changed.filter(({ isShown }) => isShown)));
  // A page that has changed its website or its language takes those below it along.
  const below = await subtreeIds(db, LIVE, await index(context, [...shown], atHand));
  await index(
    context,
    below.filter((id) => !shown.has(id)),
    atHand,
  );
}

export const reindexEntries = (
  context: Context,
  ids: readonly string[],
  atHand: readonly Version[] = [],
): Promise<void> =>
  reindex(
    context,
    sql`select unnest(${sql.param(ids)}::uuid[])`,
    new Map(atHand.map((version) => [version.id, version])),
  );

/** It gives the ids of those whose website or language is not what it was. */
async function index(context: Context, ids: readonly string[], atHand: AtHand): Promise<string[]> {
  const moved: string[] = [];
  for (let start = 0; start < ids.length; start += BATCH)
    moved.push(...(await indexBatch(context, ids.slice(start, start + BATCH), atHand)));
  return moved;
}

interface DocumentRow {
  readonly id: string;
  readonly website: string | undefined;
  readonly language: string;
  readonly body: string;
  readonly words: string | undefined;
}

/** The rows of the index for these entries, as they stand on a stage. */
export async function documentsFor(
  { db, model }: Caller,
  stage: string,
  found: readonly Version[],
): Promise<DocumentRow[]> {
  const addresses = await findAddresses(
    db,
    stage,
    idsOf(found.filter(({ type }) => typeNamed(model, type).isPage)),
  );
  const rows: DocumentRow[] = [];
  for (const head of found) {
    const texts = textsOfEntry(model, typeNamed(model, head.type), head);
    const { website, language = head.locale ?? model.locales[0]?.code ?? "en" } =
      addresses.get(head.id) ?? {};
    const body = [texts?.summary, texts?.body].filter(Boolean).join("\n");
    rows.push({
      id: head.id,
      website,
      language,
      body,
      words: texts && (await vectorOf(db, language, wordsOfTexts(texts))),
    });
  }
  return rows;
}

async function indexBatch(context: Context, ids: readonly string[], atHand: AtHand): Promise<string[]> {
  const { db } = context;
  const lacking = ids.filter((id) => !atHand.has(id));
  const found = [...ids.flatMap((id) => atHand.get(id) ?? []), ...(await findHeads(db, LIVE, lacking))];
  const rows = await documentsFor(context, LIVE, found);
  const moved = await queryRows<{ id: string }>(
    db,
    sql`with given as (
        select * from json_to_recordset(${JSON.stringify(rows)}::json) given (id uuid, website uuid, language text, body text, words tsvector)
      ), stored as (
        insert into ${searchDocuments} (entry_id, website_id, language, body, words)
        select id, website, language, body, words from given
        on conflict (entry_id) do update set (website_id, language, body, words) = (excluded.website_id, excluded.language, excluded.body, excluded.words)
      )
      select id from given join ${searchDocuments} earlier on earlier.entry_id = id
      where (earlier.website_id, earlier.language) <> (website, given.language) and website is not null`,
  );
  return idsOf(moved);
}

/** At start-up: indexes anew each type whose declarations have changed. */
export function alignSearch(caller: Caller): Promise<void> {
  return inTransaction({ ...caller, now: new Date() }, async (context) => {
    const { db, model } = context;
    await lockTree(context);
    await lockStages(context);
    const known = new Map(
      (await db.select().from(searchStates)).map(({ type, fingerprint }) => [type, fingerprint]),
    );
    const whenChanged = async (
      key: string,
      fingerprint: string,
      work: () => Promise<void>,
    ): Promise<void> => {
      if ((known.get(key) ?? "") === fingerprint) return;
      await work();
      await db
        .insert(searchStates)
        .values({ type: key, fingerprint })
        .onConflictDoUpdate({ target: searchStates.type, set: { fingerprint } });
    };
    for (const type of model.types.values()) {
      const fingerprint = isSearched(type)
        ? hashOf([fingerprintOf(model, type), type.entity?.siteSearch, model.locales[0]?.code])
        : "";
      await whenChanged(type.key, fingerprint, async () => {
        await expire(context, [EVERYTHING]);
        await reindex(
          context,
          sql`select entry_id from ${heads} where stage = ${LIVE} and type = ${type.key}`,
        );
      });
      await whenChanged(
        `${DRAFT}:${type.key}`,
        hasComponents(model, type) ? fingerprintOf(model, type) : "",
        async () => {
          const drafts = headsInBatches(db, and(eq(heads.stage, DRAFT), eq(heads.type, type.key)));
          for await (const batch of drafts) await indexDrafts(context, batch);
        },
      );
    }
  });
}
