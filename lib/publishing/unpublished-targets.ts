import { sql } from "drizzle-orm";
import { z } from "zod";
import { isAnyOf, queryRows } from "#db/database";
import { heads, links } from "#db/schema/content";
import { findVisible, isVisible } from "#lib/access/visibility";
import { entryId } from "#lib/content/ids";
import { idsOf } from "#lib/content/point-heads";
import { typeNamed } from "#lib/model/model";
import { may } from "#lib/operations/actor";
import { defineQuery } from "#lib/operations/operation";
import { DRAFT, publicStage, stageNamed } from "./stages";
import { withDescendants, withVisibleDescendants } from "./with-descendants";

export interface UnpublishedTarget {
  readonly id: string;
  readonly title: string;
  readonly typeLabel: string;
}

/** The unpublished entries that some drafts link to or are below, and those that these need in turn. */
export const findUnpublishedTargets = defineQuery({
  input: z.object({ ids: z.array(entryId), subtree: z.boolean().default(false), stage: publicStage }),
  permission: "read",
  async run({ ids, subtree, stage: key }, context): Promise<UnpublishedTarget[]> {
    const stage = stageNamed(context, key).name;
    const targets: UnpublishedTarget[] = [];
    const visible = idsOf(await findVisible(context, DRAFT, ids));
    let asking = await withVisibleDescendants(context, visible, subtree);
    const seen = new Set(asking);
    while (asking.length > 0) {
      const rows = await queryRows<{ id: string; title: string; type: string }>(
        context.db,
        sql`select entry_id as id, title, type from ${heads} target
            where stage = ${DRAFT} and ${isVisible(context, DRAFT, "target")}
              and not exists (select from ${heads} where stage = ${stage} and entry_id = target.entry_id)
              and entry_id in (
                select target_id from ${links} where stage = ${DRAFT} and ${isAnyOf(sql`entry_id`, asking)}
                union select parent_id from ${heads} where stage = ${DRAFT} and ${isAnyOf(sql`entry_id`, asking)})
            order by title`,
      );
      const found = rows.filter(
        ({ id, type }) =>
          !seen.has(id) && context.model.types.has(type) && may(context.actor, "publish", type),
      );
      for (const { id, title, type } of found)
        targets.push({ id, title, typeLabel: typeNamed(context.model, type).label });
      asking = (await withDescendants(context, DRAFT, idsOf(found), false)).filter((id) => !seen.has(id));
      for (const id of asking) seen.add(id);
    }
    return targets;
  },
});
