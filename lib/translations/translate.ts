import { z } from "zod";
import { inBatches } from "#db/database";
import { translations } from "#db/schema/collaboration";
import { permit, permitReach } from "#lib/access/permit";
import { findHidden, HIDDEN_TITLE } from "#lib/access/visibility";
import { freeSlug } from "#lib/content/claim-slug";
import { addEntries } from "#lib/content/create";
import { findHead, findHeads, getDraft, type Head, holdDrafts, lineageOf } from "#lib/content/heads";
import { entryId, newId, revisionId } from "#lib/content/ids";
import { idsOf } from "#lib/content/point-heads";
import type { Content } from "#lib/content/revisions";
import { freeSortKey } from "#lib/content/sort-keys";
import { lockTree } from "#lib/content/tree";
import { findRevision } from "#lib/history/find-revision";
import { isOwned } from "#lib/model/entry-type";
import { type Model, typeNamed } from "#lib/model/model";
import { type Context, defineOperation } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import { WEBSITE } from "#lib/pages/page-data";
import { findCopySources } from "#lib/publishing/copy-sources";
import { DRAFT, LIVE } from "#lib/publishing/stages";
import { withDescendants, withVisibleDescendants } from "#lib/publishing/with-descendants";
import { findVersions, originalOf } from "./versions";

export function labelOfLocale({ locales }: Model, code: string): string {
  const locale = locales.find((declared) => declared.code === code);
  if (!locale) throw new Refusal("invalid", `The site declares no locale "${code}".`);
  return locale.label;
}

/** Whether its entries can be translated one by one. Those in a child list are translated with their owner. */
export function isTranslatable(model: Model, key: string): boolean {
  const type = typeNamed(model, key);
  return model.locales.length > 1 && (type.isPage || (type.isLocalized && !isOwned(type)));
}

const translateInput = z.object({
  id: entryId,
  locale: z.string(),
  /** Also copies the pages below it that the language lacks. */
  subtree: z.boolean().default(false),
});

/**
 * Copies an original into another language, as a draft. A page brings the pages above it that are missing there.
 * Only the entry that is named is copied from its draft. Any other starts from its published version, if it has one.
 */
export const translate = defineOperation({
  input: translateInput,
  permission: "create",
  async run(input, context): Promise<Head> {
    await lockTree(context);
    const { source, copied, newIds } = await findTranslationSources(context, input);
    await permitReach(context, "create", idsOf(copied));
    for (const head of copied) await addCopy(context, head, newIds, input.locale);
    for (const batch of inBatches(copied)) {
      await context.db
        .insert(translations)
        .values(
          batch.map((head) => ({ entry: newIds.get(head.id) as string, sourceRevision: head.revision })),
        );
    }
    return getDraft(context.db, newIds.get(source.id) as string);
  },
});

/** The titles of the entries that translating would copy along with this one, although visitors have never seen them. */
export const listUnpublishedSources = defineOperation({
  input: translateInput,
  permission: "create",
  async run(input, context): Promise<string[]> {
    const { copied } = await findTranslationSources(context, input);
    const unpublished = copied.filter(
      ({ id, type, stage }) => id !== input.id && stage !== LIVE && !isOwned(typeNamed(context.model, type)),
    );
    const hidden = await findHidden(context, DRAFT, idsOf(unpublished));
    return unpublished.map(({ id, title }) => (hidden.has(id) ? HIDDEN_TITLE : title));
  },
});

interface TranslationSources {
  readonly source: Head;
  /** The versions to copy, each after its parent. */
  readonly copied: readonly Head[];
  /** For each entry above, at and below the source, its id in the language. */
  readonly newIds: ReadonlyMap<string, string>;
}

async function findTranslationSources(
  context: Context,
  { id, locale, subtree }: z.output<typeof translateInput>,
): Promise<TranslationSources> {
  const { db, model } = context;
  const label = labelOfLocale(model, locale);
  const given = await getDraft(db, id);
  const source = (await findHead(db, DRAFT, originalOf(given))) ?? given;
  await permit(context, "read", [id, source.id]);
  if (!isTranslatable(model, source.type)) {
    throw new Refusal("invalid", `"${source.title}" can't be translated: its type is not localized.`);
  }

  const sources = typeNamed(model, source.type).isPage
    ? await pagesAround(context, source, id, subtree)
    : await entityWithChildren(context, source, id);
  const existing = (await findVersions(context, DRAFT, sources.map(originalOf))).filter(
    (one) => one.locale === locale,
  );
  const counterparts = new Map(existing.map((version) => [originalOf(version), version.id]));
  if (counterparts.has(originalOf(source))) {
    throw new Refusal("conflict", `"${source.title}" exists in ${label} already.`);
  }
  return {
    source,
    copied: sources.filter((head) => !counterparts.has(originalOf(head))),
    newIds: new Map(sources.map((head) => [head.id, counterparts.get(originalOf(head)) ?? newId()])),
  };
}

/** The page with those above and below it, placed as their drafts are. */
async function pagesAround(
  context: Context,
  source: Head,
  chosen: string,
  subtree: boolean,
): Promise<Head[]> {
  const above = idsOf(await lineageOf(context.db, DRAFT, source.id));
  const below = await withVisibleDescendants(context, [source.id], subtree);
  const drafts = parentsFirst(await holdDrafts(context.db, [...above, ...below]));
  const published = await findCopySources(context, drafts);
  return drafts.map((draft, index) =>
    draft.id === chosen
      ? draft
      : { ...(published[index] as Head), parent: draft.parent, sortKey: draft.sortKey },
  );
}

/** An entity's child lists are part of it, so they come from the same stage. */
async function entityWithChildren(context: Context, source: Head, chosen: string): Promise<Head[]> {
  const [{ stage } = source] = source.id === chosen ? [] : await findCopySources(context, [source]);
  const ids = await withDescendants(context, stage, [source.id], false);
  return parentsFirst(
    await (stage === DRAFT ? holdDrafts(context.db, ids) : findHeads(context.db, stage, ids)),
  );
}

function parentsFirst(heads: readonly Head[]): Head[] {
  const ordered = heads.filter(({ parent }) => parent === null);
  for (const { id } of ordered) ordered.push(...heads.filter(({ parent }) => parent === id));
  return ordered;
}

async function addCopy(
  context: Context,
  source: Head,
  newIds: ReadonlyMap<string, string>,
  locale: string,
): Promise<void> {
  const copy = {
    ...source,
    id: newIds.get(source.id) as string,
    parent: newIds.get(source.parent ?? "") ?? null,
    locale: typeNamed(context.model, source.type).isPage ? null : locale,
    translationGroup: originalOf(source),
    data:
      source.type === WEBSITE
        ? { ...source.data, language: locale, prefix: locale.toLowerCase() }
        : source.data,
  };
  const placed: Content = {
    ...copy,
    slug: await freeSlug(context, copy),
    sortKey: await freeSortKey(context, copy),
  };
  const version = source.stage === LIVE ? "the published version of " : "";
  await addEntries(context, [placed], { note: `Copied from ${version}"${source.title}", to be translated.` });
}

/** Records that a translation has caught up with a revision of its source. */
export const markTranslated = defineOperation({
  input: z.object({ id: entryId, sourceRevision: revisionId }),
  permission: "edit",
  async run({ id, sourceRevision }, context) {
    await permit(context, "edit", [id]);
    const original = originalOf(await getDraft(context.db, id));
    await holdDrafts(context.db, [original]);
    await findRevision(context, original, sourceRevision);
    await context.db
      .insert(translations)
      .values({ entry: id, sourceRevision })
      .onConflictDoUpdate({ target: translations.entry, set: { sourceRevision } });
  },
});

/** Refuses entries that have come back to a language in which another version has been made since. */
export async function refuseSecondVersion(context: Context, restored: readonly Head[]): Promise<void> {
  const versions = await findVersions(
    context,
    DRAFT,
    restored.flatMap((head) => head.translationGroup ?? []),
  );
  for (const version of versions.filter(({ id }) => idsOf(restored).includes(id))) {
    const other = versions.find(
      (one) => one !== version && originalOf(one) === originalOf(version) && one.locale === version.locale,
    );
    if (other)
      throw new Refusal(
        "conflict",
        `"${other.title}" has taken the place of "${version.title}" in its language. Delete it first.`,
      );
  }
}
