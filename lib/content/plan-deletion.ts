import { z } from "zod";
import { permit, permitReach } from "#lib/access/permit";
import { deleteRuleOf } from "#lib/fields/links";
import { isOwned } from "#lib/model/entry-type";
import { defineQuery, type Context } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import { DRAFT } from "#lib/publishing/stages";
import { findHeads, refuseMissing, subtreeIds } from "./heads";
import { entryId } from "./ids";
import { idsOf } from "./point-heads";
import { describeUses, findUses, type Usage, type Use } from "./usage";

/** What deleting some entries would do, by the rules of the fields that link to them. */
export interface DeletionPlan {
  /** Every draft that goes, with the entry that it is deleted and restored with. */
  readonly rootOf: ReadonlyMap<string, string>;
  /** What leaves each stage. An entry of a child list stays there until its owner is published. */
  readonly unpublished: ReadonlyMap<string, readonly string[]>;
  readonly cascaded: readonly Use[];
  readonly cleared: readonly Use[];
  readonly blocking: readonly Use[];
}

export async function planDeletion(context: Context, ids: readonly string[]): Promise<DeletionPlan> {
  const { db, model } = context;
  const roots = await findHeads(db, DRAFT, ids);
  if (roots.length < new Set(ids).size) refuseMissing();
  const single = roots.find(
    ({ type, translationGroup }) => model.types.get(type)?.entity?.singleton && !translationGroup,
  );
  if (single) throw new Refusal("invalid", `"${single.title}" can't be deleted.`);
  const { rootOf, cascaded, uses } = await followCascades(context, ids);

  const owned = roots.filter(({ type }) => isOwned(model.types.get(type))).map(({ id }) => id);
  const waiting = new Set(await subtreeIds(db, DRAFT, owned));
  const leaving = [...rootOf.keys()].filter((id) => !waiting.has(id));
  await permitReach(context, "delete", [...rootOf.keys()]);

  const unpublished = new Map<string, string[]>();
  const remaining = uses.filter(({ user }) => !rootOf.has(user.id));
  for (const { name: stage } of context.topology.stages) {
    const owners = (await findHeads(db, stage, leaving)).filter(({ type }) => !model.types.get(type)?.isPage);
    const gone = [...new Set([...leaving, ...(await subtreeIds(db, stage, idsOf(owners)))])];
    await permitReach(context, "publish", idsOf(await findHeads(db, stage, gone)));
    unpublished.set(stage, gone);
    for (const use of await findUses(context, stage, gone)) remaining.push(use);
  }
  const isCleared = ({ slot }: Use): boolean => deleteRuleOf(slot) === "clear";
  return {
    ...{ rootOf, cascaded, unpublished },
    cleared: remaining.filter(isCleared),
    // A published version whose draft has dropped its cascading link blocks too: that entry is meant to stay.
    blocking: remaining.filter((use) => !isCleared(use)),
  };
}

async function followCascades(
  context: Context,
  ids: readonly string[],
): Promise<{ rootOf: Map<string, string>; cascaded: Use[]; uses: Use[] }> {
  const rootOf = new Map(ids.map((id) => [id, id]));
  const cascaded: Use[] = [];
  const uses: Use[] = [];
  for (let tops = [...rootOf.keys()]; tops.length > 0;) {
    const added = [...tops];
    for (const top of tops) {
      const below = (await subtreeIds(context.db, DRAFT, [top])).filter((id) => !rootOf.has(id));
      for (const id of below) {
        rootOf.set(id, rootOf.get(top) as string);
        added.push(id);
      }
    }
    tops = [];
    for (const use of await findUses(context, DRAFT, added)) {
      const { user, slot, target } = use;
      uses.push(use);
      if (deleteRuleOf(slot) !== "cascade" || rootOf.has(user.id)) continue;
      if (context.model.types.get(user.type)?.entity?.singleton) continue;
      rootOf.set(user.id, rootOf.get(target) as string);
      cascaded.push(use);
      tops.push(user.id);
    }
  }
  return { rootOf, cascaded, uses };
}

/** The entries that keep these from being deleted. */
export const listBlockers = defineQuery({
  input: z.object({ ids: z.array(entryId).min(1) }),
  permission: "delete",
  async run({ ids }, context): Promise<Usage> {
    await permit(context, "delete", ids);
    return describeUses(context, (await planDeletion(context, ids)).blocking);
  },
});
