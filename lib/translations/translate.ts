import { z } from "zod";
import { inBatches } from "#db/database";
import { translations } from "#db/schema/collaboration";
import { permit, permitReach } from "#lib/access/permit";
import { freeSlug } from "#lib/content/claim-slug";
import { addEntries } from "#lib/content/create";
import { findHead, getDraft, type Head, holdDrafts, lineageOf } from "#lib/content/heads";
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
import { DRAFT } from "#lib/publishing/stages";
import { withVisibleDescendants } from "#lib/publishing/with-descendants";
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

/** Copies an original into another language, as a draft. A page brings the pages above it that are missing there. */
export const translate = defineOperation({
  input: z.object({
    id: entryId,
    locale: z.string(),
    /** Also copies the pages below it that the language lacks. */
    subtree: z.boolean().default(false),
  }),
  permission: "create",
  async run({ id, locale, subtree }, context): Promise<Head> {
    const { db, model } = context;
    const label = labelOfLocale(model, locale);
    await lockTree(context);
    const given = await getDraft(db, id);
    const source = (await findHead(db, DRAFT, originalOf(given))) ?? given;
    await permit(context, "read", [id, source.id]);
    if (!isTranslatable(model, source.type)) {
      throw new Refusal("invalid", `"${source.title}" can't be translated: its type is not localized.`);
    }

    const sources = await sourcesFor(context, source, subtree);
    const existing = (await findVersions(context, DRAFT, sources.map(originalOf))).filter(
      (one) => one.locale === locale,
    );
    const counterparts = new Map(existing.map((version) => [originalOf(version), version.id]));
    if (counterparts.has(originalOf(source))) {
      throw new Refusal("conflict", `"${source.title}" exists in ${label} already.`);
    }
    const newIds = new Map(sources.map((head) => [head.id, counterparts.get(originalOf(head)) ?? newId()]));
    const missing = sources.filter((head) => !counterparts.has(originalOf(head)));
    await permitReach(context, "create", idsOf(missing));
    for (const head of missing) await addCopy(context, head, newIds, locale);
    for (const batch of inBatches(missing)) {
      await db
        .insert(translations)
        .values(
          batch.map((head) => ({ entry: newIds.get(head.id) as string, sourceRevision: head.revision })),
        );
    }
    return getDraft(db, newIds.get(source.id) as string);
  },
});

/** The source with what is above and below it, each after its parent. */
async function sourcesFor(context: Context, source: Head, subtree: boolean): Promise<Head[]> {
  const above = idsOf(await lineageOf(context.db, DRAFT, source.id));
  const drafts = await holdDrafts(context.db, [
    ...above,
    ...(await withVisibleDescendants(context, [source.id], subtree)),
  ]);
  const ordered = drafts.filter(({ parent }) => parent === null);
  for (const { id } of ordered) ordered.push(...drafts.filter(({ parent }) => parent === id));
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
  await addEntries(context, [placed], { note: `Copied from "${source.title}", to be translated.` });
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
