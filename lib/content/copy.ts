import { z } from "zod";
import { permit, permitBelow, permitType } from "#lib/access/permit";
import { copyRules } from "#lib/access/rules";
import type { Values } from "#lib/fields/contract";
import { withoutUnique } from "#lib/model/entity-type";
import { typeNamed } from "#lib/model/model";
import { defineOperation } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import { PAGE } from "#lib/pages/page-data";
import { DRAFT } from "#lib/publishing/stages";
import { withVisibleDescendants } from "#lib/publishing/with-descendants";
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
    await permit(context, "read", [id]);
    const original = await getDraft(context.db, id);
    const type = typeNamed(context.model, original.type);
    permitType(context, "create", type.key);
    await permitBelow(context, original.parent);
    if (type.entity?.singleton) throw new Refusal("invalid", `"${original.title}" can't be duplicated.`);
    const below = (await findHeads(context.db, DRAFT, await withVisibleDescendants(context, [id], subtree)))
      .filter((head) => head.id !== id)
      .map((head) => ({ ...head, data: withoutUnique(typeNamed(context.model, head.type), head.data) }));
    if (below.some((head) => head.type === PAGE)) permitType(context, "create", PAGE);
    const [top, ...rest] = withNewIds([original, ...below]) as [Content];
    const slug = top.slug && (await freeSlug(context, { ...top, slug: `${shortenSlug(top.slug)}-copy` }));
    const sortKey = await sortKeyAt(context, top, { after: id });
    const data = type.dataForCopy?.(top.data) ?? top.data;
    const [draft] = await addEntries(context, [{ ...top, slug, sortKey, data }, ...rest]);
    await copyRules(context, [original, ...below], [top, ...rest]);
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
