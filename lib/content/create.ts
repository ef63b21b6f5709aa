import { and, eq, isNull } from "drizzle-orm";
import { z } from "zod";
import { inBatches, isAnyOf, rowsFor } from "#db/database";
import { entries, heads } from "#db/schema/content";
import { permitBelow, permitType } from "#lib/access/permit";
import { auditEntries } from "#lib/audit/record";
import type { Values } from "#lib/fields/contract";
import { defaultsOf } from "#lib/fields/nested/model";
import { announce } from "#lib/jobs/announce";
import type { EntryType } from "#lib/model/entry-type";
import { typeNamed } from "#lib/model/model";
import { defineOperation, type Caller, type Context } from "#lib/operations/operation";
import { Refusal, refuseProblems } from "#lib/operations/refusal";
import { inTransaction } from "#lib/operations/transaction";
import { DRAFT } from "#lib/publishing/stages";
import { acceptDraftData } from "./accept";
import { claimSlug, wantedSlug } from "./claim-slug";
import { idNamed } from "./hash";
import { findHead, type Head } from "./heads";
import { entryId, newId } from "./ids";
import { pointHeads } from "./point-heads";
import { addRevisions, type Content, type Stamp } from "./revisions";
import { draftInput, type Written } from "./save";
import { settleDraft } from "./settle";
import { position, sortKeyAt } from "./sort-keys";
import { lockTree, refuseWrongParent } from "./tree";
import { findProblems } from "./validate";

/** Makes a draft. One that needs a slug and is given none gets a free one from its title. */
export const create = defineOperation({
  input: draftInput.extend({
    id: entryId.optional(),
    type: z.string(),
    parent: entryId.nullable().default(null),
    position,
    /** For a localized entity. Defaults to the site's first. */
    locale: z.string().optional(),
  }),
  permission: "create",
  async run(input, context): Promise<Written> {
    const type = typeNamed(context.model, input.type);
    permitType(context, "create", type.key);
    await permitBelow(context, input.parent);
    const id = input.id ?? (type.entity?.singleton ? await singletonId(context, type) : newId());
    const { data, warnings } = await acceptDraftData(
      context,
      type,
      { id },
      { ...initialData(type), ...input.data },
    );
    const entry = {
      id,
      type: type.key,
      parent: input.parent,
      slug: "",
      locale: await localeOfNew(context, type, input),
      translationGroup: null,
    };
    await lockTree(context);
    await refuseExisting(context, type, id);
    await refuseWrongParent(context, type, entry.parent);
    const slug = await claimSlug(context, entry, await wantedSlug(context, type, { ...input, data }));
    const sortKey = await sortKeyAt(context, entry, input.position);
    const [draft] = (await addEntries(context, [{ ...entry, slug, sortKey, data }], input)) as [Head];
    await settleDraft(context, type, draft, undefined, input);
    return { ...draft, warnings };
  },
});

/** Makes a draft that would be fit to publish. What visitors send can't be left unfinished. */
export function createFinished(caller: Caller, input: Parameters<typeof create>[1]): Promise<Written> {
  return inTransaction(caller, async (inner) => {
    const draft = await create(inner, input);
    refuseProblems(await findProblems(inner, draft, undefined, { isFinal: true }));
    return draft;
  });
}

export async function localeOfNew(
  { db, model }: Context,
  type: EntryType,
  { parent, locale }: { parent: string | null; locale?: string | undefined },
): Promise<string | null> {
  if (locale !== undefined && !(type.isLocalized && model.locales.some(({ code }) => code === locale))) {
    throw new Refusal("invalid", `"${type.key}" has no locale "${locale}".`);
  }
  if (!type.isLocalized) return null;
  const owner = parent === null ? undefined : await findHead(db, DRAFT, parent);
  return owner?.locale ?? locale ?? model.locales[0]?.code ?? null;
}

/** An entity's defaults are stored, so that changing one in the code later changes no entry. */
export function initialData({ entity }: EntryType): Values {
  return entity ? { ...defaultsOf(entity.fields), ...entity.initial?.() } : {};
}

/** The id that a singleton has, or will have. Two authors who begin it together thus edit the same entry. */
export async function singletonId({ db }: Caller, { key }: EntryType): Promise<string> {
  const [draft] = await db
    .select({ id: heads.id })
    .from(heads)
    .where(and(eq(heads.stage, DRAFT), eq(heads.type, key), isNull(heads.translationGroup)))
    .limit(1);
  return draft?.id ?? idNamed(`singleton:${key}`);
}

async function refuseExisting(context: Context, type: EntryType, id: string): Promise<void> {
  const existing = type.entity?.singleton ? await singletonId(context, type) : id;
  if ((await context.db.$count(entries, isAnyOf(entries.id, [id, existing]))) === 0) return;
  const message = type.entity?.singleton
    ? `"${type.label}" exists already, and there is only one.`
    : "An entry with this id exists already.";
  throw new Refusal("conflict", message);
}

/** Stores new entries, each with its first revision as the draft. */
export async function addEntries(
  context: Context,
  contents: readonly Content[],
  stamp?: Stamp,
): Promise<Head[]> {
  for (const batch of inBatches(contents)) {
    await context.db.insert(entries).select(
      rowsFor(
        entries,
        batch.map(({ id, type, locale, translationGroup }) => ({
          id,
          type,
          locale,
          translationGroup,
          createdAt: context.now,
        })),
      ),
    );
  }
  const drafts = await pointHeads(context, DRAFT, await addRevisions(context, contents, stamp));
  await announce(context, "added", DRAFT, drafts);
  await auditEntries(context, "created", drafts);
  return drafts;
}
