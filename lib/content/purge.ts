import { z } from "zod";
import { isAnyOf } from "#db/database";
import { entries } from "#db/schema/content";
import { dropUnusedRules, handDownRules } from "#lib/access/outlive";
import { permit, permitReach } from "#lib/access/permit";
import { auditEntries } from "#lib/audit/record";
import { defineOperation } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import { LIVE, TRASH } from "#lib/publishing/stages";
import { findHeads } from "./heads";
import { entryId } from "./ids";
import { takeFromTrash } from "./trash";
import { lockTree } from "./tree";

/** Removes a deletion from the trash for good, with its history. */
export const purge = defineOperation({
  input: z.object({ id: entryId }),
  permission: "delete",
  async run({ id }, context) {
    await lockTree(context);
    await permit(context, "delete", [id]);
    const ids = await takeFromTrash(context.db, id);
    await permitReach(context, "delete", ids);
    const [live] = await findHeads(context.db, LIVE, ids);
    if (live)
      throw new Refusal(
        "in-use",
        `"${live.title}" is still published. Publish the entry that held it first.`,
      );
    await auditEntries(context, "purged", await findHeads(context.db, TRASH, ids));
    await handDownRules(context, ids);
    await context.db.delete(entries).where(isAnyOf(entries.id, ids));
    await dropUnusedRules(context);
    return { count: ids.length };
  },
});
