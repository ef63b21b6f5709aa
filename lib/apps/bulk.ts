import { z } from "zod";
import { findVisible } from "#lib/access/visibility";
import { copy } from "#lib/content/copy";
import { deleteEntries } from "#lib/content/delete";
import { entryId } from "#lib/content/ids";
import { keepIf } from "#lib/impact/measure";
import { type Context, defineQuery } from "#lib/operations/operation";
import { isRefusal, Refusal } from "#lib/operations/refusal";
import { publish } from "#lib/publishing/publish";
import { DRAFT } from "#lib/publishing/stages";
import { unpublish } from "#lib/publishing/unpublish";
import { actionInput, runAction } from "./run-action";

/** The commands that change a stage. */
export const stageCommand = z.enum(["publish", "unpublish", "delete"]);

const command = z.union([stageCommand, z.literal("duplicate"), actionInput]);

export type StageCommand = z.output<typeof stageCommand>;
export type BulkCommand = z.input<typeof command>;

export interface BulkFailure {
  readonly id: string;
  readonly title: string;
  readonly message: string;
  /** It would now do something that the author has not confirmed. */
  readonly isUnconfirmed?: boolean;
}

const input = z.object({
  stage: z.string().optional(),
  command,
  ids: z.array(entryId).min(1).max(100),
  /** The effects of the whole selection, as `previewBulk` gave them. A batch that would have any other does nothing. */
  confirmed: z.array(z.string()).optional(),
});

type Order = Omit<z.output<typeof input>, "ids">;

const UNCONFIRMED = "This would now do something other than what you confirmed.";

/** Carries out a command for one batch of a selection. An entry that is refused does not hold up the others. */
export const runBulk = defineQuery({
  input,
  permission: "read",
  async run({ ids, ...order }, context): Promise<BulkFailure[]> {
    // Together, they make one release, and entries that need each other can't stand in each other's way.
    const canGoTogether = stageCommand.safeParse(order.command).success;
    let message = canGoTogether ? await refusalOf(context, order, ids) : "";
    if (message === undefined) return [];
    const failures: BulkFailure[] = [];
    for (const id of ids) {
      const [draft] = await findVisible(context, DRAFT, [id]);
      // A cascade may have deleted it already.
      if (!draft && order.command === "delete") continue;
      if (message !== UNCONFIRMED) message = await refusalOf(context, order, [id]);
      const title = draft?.title ?? "A deleted entry";
      if (message)
        failures.push({ id, title, message, ...(message === UNCONFIRMED && { isUnconfirmed: true }) });
    }
    return failures;
  },
});

export function changeStages(
  context: Context,
  wanted: StageCommand,
  ids: string[],
  stage: string | undefined,
): Promise<unknown> {
  return wanted === "delete"
    ? deleteEntries(context, { ids })
    : { publish, unpublish }[wanted](context, { ids, stage });
}

async function refusalOf(
  context: Context,
  { command: wanted, stage, confirmed }: Order,
  ids: string[],
): Promise<string | undefined> {
  const [id = ""] = ids;
  try {
    if (typeof wanted === "object") await runAction(context, { ...wanted, id });
    else if (wanted === "duplicate") await copy(context, { id });
    else if (confirmed)
      await asConfirmed(context, new Set(confirmed), (inner) => changeStages(inner, wanted, ids, stage));
    else await changeStages(context, wanted, ids, stage);
    return undefined;
  } catch (error) {
    if (!isRefusal(error)) throw error;
    return error.message;
  }
}

async function asConfirmed(
  context: Context,
  confirmed: ReadonlySet<string>,
  work: (context: Context) => Promise<unknown>,
): Promise<void> {
  const options = { selection: { ids: [] }, limit: 0, isStrict: true };
  const { isKept } = await keepIf(context, options, work, ({ effects }) =>
    effects().every((effect) => confirmed.has(effect)),
  );
  if (!isKept) throw new Refusal("conflict", UNCONFIRMED);
}
