import type { Values } from "#lib/fields/contract";
import { slotsIn, type FieldGroup, type Slot } from "#lib/fields/groups";
import { readValues } from "#lib/fields/values";
import { groupsOf, mapEntry, type EntryType } from "#lib/model/entry-type";
import type { Caller } from "#lib/operations/operation";
import { isRefusal, Refusal, type Problem } from "#lib/operations/refusal";
import { consult } from "#lib/operations/scope";
import { isSameJson } from "./canonical-json";
import { cleanData } from "./clean-data";

export interface Computed {
  readonly data: Values;
  /** The computations that failed. Their fields are left without a value, and the next save tries again. */
  readonly warnings: readonly Problem[];
}

const keyOf = ({ path }: FieldGroup): string => path.join(".");

const hasComputed = ({ fields }: FieldGroup): boolean =>
  Object.values(fields).some(({ options }) => options.computed);

/** What a handler may do besides giving its value, and what it reads. */
interface ComputeOptions {
  /** False where no author is there to see what it fills in. */
  readonly mayFill?: boolean;
  /** By default, the drafts. */
  readonly stage?: string | undefined;
}

/** Whether a computed field has no value: its handler failed, or it was added after the entry was last saved. */
export function lacksComputed(groups: readonly FieldGroup[]): boolean {
  return findUncomputed(groups).length > 0;
}

/** The computed fields without a value, apart from those that visitors don't get. */
export function findUncomputed(groups: readonly FieldGroup[]): Slot[] {
  return slotsIn(groups, ({ options }) => options.computed).filter(
    ({ value, isHidden }) => value === undefined && !isHidden,
  );
}

/** Works out the computed fields that have no value, and changes no other field. */
export async function computeMissing(
  caller: Caller,
  type: EntryType,
  entry: { readonly id: string; readonly data: Values },
  stage?: string,
): Promise<Computed> {
  const { data, warnings } = await computeFields(caller, type, entry, entry.data, { mayFill: false, stage });
  const failed = findUncomputed(groupsOf(type, data)).map(({ path }) => path.join("."));
  return { data, warnings: warnings.filter(({ path }) => failed.includes(path.join("."))) };
}

/** Works out the computed fields whose inputs have changed. Whatever a client sent for one is ignored. */
export async function computeFields(
  context: Caller,
  type: EntryType,
  entry: { readonly id: string; readonly data?: Values },
  given: Values,
  options: ComputeOptions = {},
): Promise<Computed> {
  const depths = new Set(
    groupsOf(type, given)
      .filter(hasComputed)
      .map(({ depth = 0 }) => depth),
  );
  if (depths.size === 0) return { data: given, warnings: [] };
  const earlier = new Map(groupsOf(type, entry.data ?? {}).map((group) => [keyOf(group), group.values]));
  const warnings: Problem[] = [];
  let data = given;
  // The deepest come first, since a total may need the amounts in its lines.
  for (const level of [...depths].sort((a, b) => b - a)) {
    const results = new Map<string, Values>();
    for (const group of groupsOf(type, data).filter(
      (one) => hasComputed(one) && (one.depth ?? 0) === level,
    )) {
      results.set(
        keyOf(group),
        await computeGroup(context, entry.id, group, earlier.get(keyOf(group)) ?? {}, warnings, options),
      );
    }
    data = mapEntry(type, data, (group) => results.get(keyOf(group)) ?? group.values);
  }
  return { data: cleanData(data), warnings };
}

async function computeGroup(
  context: Caller,
  id: string,
  group: FieldGroup,
  earlier: Values,
  warnings: Problem[],
  { mayFill = true, stage }: ComputeOptions,
): Promise<Values> {
  const before = readValues(group.fields, earlier);
  const typed = readValues(group.fields, group.values);
  const wasJustTyped = (name: string): boolean => !isSameJson(typed[name], before[name]);
  let { values } = group;
  for (const slot of slotsIn([group], ({ options }) => options.computed)) {
    const now = values === group.values ? typed : readValues(group.fields, values);
    const { name, field, path, place } = slot;
    const isCurrent = field.options.computed?.from.every((input) => isSameJson(now[input], before[input]));
    values = { ...values, [name]: isCurrent ? earlier[name] : undefined };
    if (values[name] !== undefined) continue;
    try {
      const results = Object.entries(await runComputation(context, id, slot, now, stage));
      values = {
        ...values,
        ...Object.fromEntries(results.filter(([key]) => key === name || (mayFill && !wasJustTyped(key)))),
      };
    } catch (error) {
      if (!isRefusal(error)) throw error;
      warnings.push({ path, place, message: `This could not be worked out. ${error.message}` });
    }
  }
  return values;
}

/** The field's value, and those that its handler fills in. */
async function runComputation(
  context: Caller,
  id: string,
  slot: Slot,
  values: Values,
  stage: string | undefined,
): Promise<Values> {
  const { name, field, group } = slot;
  const { from = [], compute } = field.options.computed ?? {};
  const inputs = Object.fromEntries(from.map((input) => [input, values[input]]));
  const filled = {};
  const value = await consult(
    context,
    () => compute?.(inputs, { id, fill: (more) => Object.assign(filled, more) }),
    stage,
  );
  const results = cleanData({ ...filled, [name]: value ?? field.type.empty });
  for (const [key, result] of Object.entries(results)) {
    if (group.fields[key]?.type.shape.safeParse(result).success) continue;
    throw new Refusal("invalid", `The handler gave a value that the field "${key}" can't hold.`);
  }
  return results;
}
