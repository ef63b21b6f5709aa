import { z } from "zod";
import type { Permission } from "#lib/operations/actor";
import { type Context, defineQuery, type Operation } from "#lib/operations/operation";
import type { Impact, StageImpact } from "./impact";
import { keepIf, type MeasureOptions, tryOut } from "./measure";

const confirming = z.object({
  /** The fingerprint of the impact that the author has seen. */
  confirmed: z.string().optional(),
  /** Only asks for the impact. */
  dryRun: z.boolean().default(false),
  /** Lists every entry, however many there are. */
  listsAll: z.boolean().default(false),
});

export type Confirming = z.input<typeof confirming>;

export interface Made<Result> {
  readonly result: Result;
  /** The keys of the stages that it changes, in their order. */
  readonly changedStages: readonly string[];
  /** The entries that were named stayed as they were, and only others changed, such as a team's shifts. */
  readonly isOnlyOthers?: true;
}

/** A change has been made, or nothing has changed and here is what it would do. */
export type Answer<Result> =
  ({ readonly isDone: true } & Made<Result>) | { readonly isDone: false; readonly impact: Impact };

export type Confirmable<Input, Result> = Operation<Input & Confirming, Answer<Result>>;

function changesOnlyOthers({ appearing, changing, disappearing }: StageImpact, ids: string[]): boolean {
  return [appearing, changing, disappearing].every(
    ({ items, total }) => items.length === total && !items.some(({ id }) => id !== null && ids.includes(id)),
  );
}

/**
 * The form of an operation for authors. It goes through at once if it does no more than they selected, and otherwise
 * only with the fingerprint of the impact that it really has.
 */
export function confirmable<Input extends object, Result>(
  operation: Operation<Input, Result>,
  permission: Permission,
  optionsFor: (input: Input, context: Context) => MeasureOptions | Promise<MeasureOptions>,
): Confirmable<Input, Result> {
  const { input: own } = operation as unknown as { input: z.ZodObject };
  return defineQuery({
    input: own.extend(confirming.shape) as unknown as z.ZodType<Input & Confirming, Input & Confirming>,
    permission,
    async run(input, context): Promise<Answer<Result>> {
      const { confirmed, dryRun, listsAll } = input;
      const options = { ...(await optionsFor(input, context)), limit: listsAll ? Infinity : undefined };
      const work = (inner: Context): Promise<Result> => operation(inner, input);
      if (dryRun) return { isDone: false, impact: (await tryOut(context, options, work)).impact };
      const { isKept, result, impact } = await keepIf(context, options, work, ({ impact }) =>
        confirmed === undefined ? !impact.needsConfirmation : confirmed === impact.fingerprint,
      );
      if (!isKept) return { isDone: false, impact };
      const changed = impact.stages.filter(
        (on) => on.appearing.total + on.changing.total + on.disappearing.total > 0,
      );
      const changedStages = changed.map(({ stage }) => stage);
      const furthest = changed.at(-1);
      const { ids } = input as { ids?: string[] };
      const isOnlyOthers = ids && furthest && changesOnlyOthers(furthest, ids);
      return { isDone: true, result, changedStages, ...(isOnlyOthers && { isOnlyOthers }) };
    },
  });
}
