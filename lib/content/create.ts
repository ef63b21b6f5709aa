import { z } from "zod";
import { inBatches } from "#db/database";
import { entries } from "#db/schema/content";
import { announce } from "#lib/jobs/announce";
import { typeNamed } from "#lib/model/model";
import { defineOperation, type Context } from "#lib/operations/operation";
import { DRAFT } from "#lib/publishing/stages";
import { freeSlug, refuseTakenSlug } from "./claim-slug";
import type { Head } from "./heads";
import { entryId, newId } from "./ids";
import { pointHeads } from "./point-heads";
import { addRevisions, type Content } from "./revisions";
import { normalizeSlug, slugify } from "./slugs";
import { lockTree, position, refuseWrongParent, sortKeyAt } from "./tree";
import { acceptDraftData } from "./validate";

/** Makes a draft. A page that is given no slug gets a free one from its title. */
export const create = defineOperation({
  input: z.object({
    id: entryId.default(newId),
    type: z.string(),
    parent: entryId.nullable().default(null),
    slug: z.string().transform(normalizeSlug).optional(),
    data: z.record(z.string(), z.unknown()),
    position,
  }),
  permission: "create",
  async run(input, context) {
    const type = typeNamed(context.model, input.type);
    const data = acceptDraftData(type, input.data);
    await lockTree(context);
    await refuseWrongParent(context, type, input.parent);
    const slug = type.isPage ? await chooseSlug(context, input, type.titleOf(data)) : "";
    const sortKey = await sortKeyAt(context, input, input.position);
    const [draft] = await addEntries(context, [{ ...input, slug, sortKey, data }]);
    return draft as Head;
  },
});

async function chooseSlug(
  context: Context,
  entry: Pick<Head, "id" | "type" | "parent"> & { slug?: string },
  title: string,
): Promise<string> {
  if (entry.slug === undefined) return freeSlug(context, { ...entry, slug: slugify(title) || "untitled" });
  await refuseTakenSlug(context, { ...entry, slug: entry.slug });
  return entry.slug;
}

/** Stores new entries, each with its first revision as the draft. */
export async function addEntries(context: Context, contents: readonly Content[]): Promise<Head[]> {
  for (const batch of inBatches(contents)) {
    await context.db
      .insert(entries)
      .values(batch.map(({ id, type }) => ({ id, type, createdAt: context.now })));
  }
  const drafts = await pointHeads(context, DRAFT, await addRevisions(context, contents));
  await announce(context, "added", DRAFT, drafts);
  return drafts;
}
