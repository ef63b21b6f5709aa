import { z } from "zod";
import type { Values } from "#lib/fields/contract";
import { withoutUnique } from "#lib/model/entity-type";
import { typeNamed } from "#lib/model/model";
import { defineOperation } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import { DRAFT } from "#lib/publishing/stages";
import { withDescendants } from "#lib/publishing/with-descendants";
import { freeSlug } from "./claim-slug";
import { addEntries } from "./create";
import { findHeads, getDraft, type Head } from "./heads";
import { entryId, newId } from "./ids";
import type { Content } from "./revisions";
import { shortenSlug } from "./slugs";
import { sortKeyAt } from "./sort-keys";
import { lockTree } from "./tree";

/** Puts a copy of a draft after it, with the entries that it owns. Links among the copied entries lead to the copies. */
export const copy = defineOperation({
  input: z.object({ id: entryId, subtree: z.boolean().default(false) }),
  permission: "create",
  async run({ id, subtree }, context) {
    await lockTree(context);
    const original = await getDraft(context.db, id);
    const type = typeNamed(context.model, original.type);
    if (type.entity?.singleton) throw new Refusal("invalid", `"${original.title}" can't be duplicated.`);
    const below = (await findHeads(context.db, DRAFT, await withDescendants(context, DRAFT, [id], subtree)))
      .filter((head) => head.id !== id)
      .map((head) => ({ ...head, data: withoutUnique(typeNamed(context.model, head.type), head.data) }));
    const [top, ...rest] = withNewIds([original, ...below]) as [Content];
    const slug = top.slug && (await freeSlug(context, { ...top, slug: `${shortenSlug(top.slug)}-copy` }));
    const sortKey = await sortKeyAt(context, top, { after: id });
    const data = type.dataForCopy?.(top.data) ?? top.data;
    const [draft] = await addEntries(context, [{ ...top, slug, sortKey, data }, ...rest]);
    return draft as Head;
  },
});

function withNewIds(originals: readonly Content[]): Content[] {
  const newIds = new Map(originals.map(({ id }) => [id, newId()]));
  const redirect = <Value>(value: Value): Value | string =>
    (typeof value === "string" && newIds.get(value)) || value;
  return originals.map((original) => ({
    ...original,
    id: redirect(original.id),
    parent: redirect(original.parent),
    translationGroup: null,
    data: JSON.parse(JSON.stringify(original.data), (_key, value: unknown) => redirect(value)) as Values,
  }));
}
