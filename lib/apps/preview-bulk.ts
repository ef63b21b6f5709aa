import { z } from "zod";
import { findVisible, findVisibleIds } from "#lib/access/visibility";
import { entryId } from "#lib/content/ids";
import type { Impact } from "#lib/impact/impact";
import { type Measured, tryOut } from "#lib/impact/measure";
import { type Context, defineQuery } from "#lib/operations/operation";
import { isRefusal } from "#lib/operations/refusal";
import { DRAFT } from "#lib/publishing/stages";
import { type BulkFailure, changeStages, type StageCommand, stageCommand } from "./bulk";

export interface BulkPreview {
  readonly impact: Impact;
  /** The entries that would be refused, which the impact leaves out. */
  readonly failures: readonly BulkFailure[];
  /** What `runBulk` takes as confirmed. */
  readonly effects: string[];
}

/** What a command would do to a whole selection. */
export const previewBulk = defineQuery({
  input: z.object({
    command: stageCommand,
    ids: z.array(entryId).min(1),
    /** Further drafts to publish, which those need. */
    alongside: z.array(entryId).default([]),
    stage: z.string().optional(),
    listsAll: z.boolean().default(false),
  }),
  permission: "read",
  async run({ command, ids, alongside, stage, listsAll }, context): Promise<BulkPreview> {
    const options = {
      selection: { ids },
      source: command === "publish" ? DRAFT : undefined,
      limit: listsAll ? Infinity : undefined,
    };
    const attempt = (isStrict: boolean): Promise<Measured<Map<string, string>>> =>
      tryOut(context, { ...options, isStrict }, (trial) =>
        runAll(trial, command, [...alongside, ...ids], stage),
      );
    const lenient = await attempt(false);
    // An entry whose parent is missing is left out, and the parent is still offered.
    const { result, impact, effects } = lenient.impact.refusal === null ? lenient : await attempt(true);
    const drafts = await findVisible(context, DRAFT, [...result.keys()]);
    const titles = new Map(drafts.map(({ id, title }) => [id, title]));
    return {
      impact: withMissingOf(lenient.impact, impact),
      failures: [...result].map(([id, message]) => ({
        id,
        message,
        title: titles.get(id) ?? "A deleted entry",
      })),
      effects: effects(),
    };
  },
});

function withMissingOf(lenient: Impact, strict: Impact): Impact {
  if (lenient === strict) return strict;
  const none = { items: [], total: 0 };
  const empty = { appearing: none, changing: none, disappearing: none, moving: none, losing: none };
  const stages = lenient.stages.map(({ stage, label, missing }) => ({
    ...(strict.stages.find((one) => one.stage === stage) ?? { stage, label, ...empty }),
    missing,
  }));
  return { ...strict, stages, needsConfirmation: true };
}

/** Carries out all that can be, and gives the reason for each of the rest, by id. */
async function runAll(
  context: Context,
  command: StageCommand,
  ids: readonly string[],
  stage: string | undefined,
): Promise<Map<string, string>> {
  const refused = new Map<string, string>();
  async function run(given: readonly string[]): Promise<void> {
    // A cascade may have deleted some already.
    const some = command === "delete" ? [...(await findVisibleIds(context, DRAFT, given))] : [...given];
    if (some.length === 0) return;
    try {
      await changeStages(context, command, some, stage);
    } catch (error) {
      if (!isRefusal(error)) throw error;
      if (some.length === 1) return void refused.set(some[0] as string, error.message);
      const half = Math.ceil(some.length / 2);
      await run(some.slice(0, half));
      await run(some.slice(half));
    }
  }
  // One entry may have stood in another's way, and be gone or published by now.
  let waiting = [...new Set(ids)];
  for (let before = Infinity; waiting.length > 0 && waiting.length < before; waiting = [...refused.keys()]) {
    before = waiting.length;
    refused.clear();
    await run(waiting);
  }
  return refused;
}
