import { z } from "zod";
import { findVisible } from "#lib/access/visibility";
import { copy } from "#lib/content/copy";
import { deleteEntries } from "#lib/content/delete";

import { entryId } from "#lib/content/ids";
import { defineQuery, type Context } from "#lib/operations/operation";
import { isRefusal } from "#lib/operations/refusal";
import { publish } from "#lib/publishing/publish";
import { DRAFT } from "#lib/publishing/stages";
import { unpublish } from "#lib/publishing/unpublish";
import { actionInput, runAction } from "./run-action";

const command = z.union([z.enum(["publish", "unpublish", "delete", "duplicate"]), actionInput]);

export type BulkCommand = z.input<typeof command>;

export interface BulkFailure {
  readonly id: string;
  readonly title: string;
  readonly message: string;
}

/** Carries out a command for one batch of a selection. An entry that is refused does not hold up the others. */
export const runBulk = defineQuery({
  input: z.object({ stage: z.string().optional(), command, ids: z.array(entryId).min(1).max(100) }),
  permission: "read",
  async run({ command, ids, stage }, context): Promise<BulkFailure[]> {
    // Together, they make one release, and entries that need each other can't stand in each other's way.
    const canGoTogether = typeof command === "string" && command !== "duplicate";
    if (canGoTogether && (await refusalOf(context, command, ids, stage)) === undefined) return [];
    const failures: BulkFailure[] = [];
    for (const id of ids) {
      const [draft] = await findVisible(context, DRAFT, [id]);
      // A cascade may have deleted it already.
      const message =
        !draft && command === "delete" ? undefined : await refusalOf(context, command, [id], stage);
      if (message) failures.push({ id, title: draft?.title ?? "A deleted entry", message });
    }
    return failures;
  },
});

async function refusalOf(
  context: Context,
  wanted: z.output<typeof command>,
  ids: string[],
  stage: string | undefined,
): Promise<string | undefined> {
  const [id = ""] = ids;
  try {
    if (typeof wanted === "object") await runAction(context, { ...wanted, id });
    else if (wanted === "duplicate") await copy(context, { id });
    else if (wanted === "delete") await deleteEntries(context, { ids });
    else await { publish, unpublish }[wanted](context, { ids, stage });
    return undefined;
  } catch (error) {
    if (!isRefusal(error)) throw error;
    return error.message;
  }
}
