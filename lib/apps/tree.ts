import { z } from "zod";
import { permitType } from "#lib/access/permit";
import { idsOf } from "#lib/content/point-heads";
import { branchesInput, type Branch, type TreeRow } from "#lib/content/branches";
import { typeNamed } from "#lib/model/model";
import { defineQuery } from "#lib/operations/operation";
import { DRAFT } from "#lib/publishing/stages";
import { findParents, isUnder } from "#lib/queries/choices";
import { findEntries } from "#lib/queries/find-entries";
import { viewNamed } from "./find-view";
import { toRows, type EntryRow } from "./rows";

export type EntityTreeRow = EntryRow & TreeRow;

/** The first children of some entries in a tree view. */
export const listBranches = defineQuery({
  input: z.object({ app: z.string(), view: z.string(), lists: branchesInput }),
  permission: "read",
  async run({ lists, ...name }, context) {
    const view = viewNamed(context.model, name, "tree");
    const type = typeNamed(context.model, view.entity.key);
    permitType(context, "read", type.key);
    const branches: Branch<EntityTreeRow>[] = [];
    for (const { parent, limit } of lists) {
      const selection = { type, stage: DRAFT, and: isUnder(context, type, view.parent, parent ?? undefined) };
      const { heads, next } = await findEntries(context, selection, { limit });
      const parents = await findParents(context, [type], { tree: view.parent }, idsOf(heads));
      const rows = (await toRows(context, type, heads)).map((row) => ({
        ...row,
        parent,
        hasChildren: parents.includes(row.id),
      }));
      branches.push({ parent, rows, hasMore: next !== null });
    }
    return branches;
  },
});
