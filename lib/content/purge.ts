import { z } from "zod";
import { isAnyOf } from "#db/database";
import { entries } from "#db/schema/content";
import { dropUnusedRules, handDownRules } from "#lib/access/outlive";
import { permit, permitReach } from "#lib/access/permit";
import { auditEntries } from "#lib/audit/record";
import { changing } from "#lib/cache/changing";
import { type Context, defineOperation } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import { findAwaited } from "#lib/publishing/arrival";
import { LIVE, type PublicStage, TRASH } from "#lib/publishing/stages";
import { forgetClearedLinks } from "./cleared-links";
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
    for (const stage of context.topology.stages) await refuseStillShown(context, stage, ids);

    await auditEntries(context, "purged", await findHeads(context.db, TRASH, ids));
    await handDownRules(context, ids);
    // Their former addresses go with them.
    await changing(context, LIVE, ids, () => context.db.delete(entries).where(isAnyOf(entries.id, ids)));
    await dropUnusedRules(context);
    await forgetClearedLinks(context, ids);
    return { count: ids.length };
  },
});

async function refuseStillShown(context: Context, stage: PublicStage, ids: readonly string[]): Promise<void> {
  const [shown] = await findHeads(context.db, stage.name, ids);
  if (shown)
    throw new Refusal("in-use", `"${shown.title}" is still published. Publish the entry that held it first.`);
  const [awaited] = await findAwaited(context, stage, ids);
  if (awaited) {
    throw new Refusal(
      "in-use",
      `The instance "${awaited.key}" of ${stage.label} has not confirmed this deletion. It stays in the trash until then.`,
    );
  }
}
