import { and, eq, sql } from "drizzle-orm";
import { revisions } from "#db/schema/content";
import { keepHiddenLinks } from "#lib/access/hidden-links";
import type { Values } from "#lib/fields/contract";
import { slotsIn, type FieldGroup, type Slot } from "#lib/fields/groups";
import { WRONG_SHAPE, parseStored } from "#lib/fields/values";
import { followRenamedOptions } from "#lib/forms/follow-options";
import { FORM, formsOf } from "#lib/forms/forms-of";
import { groupsOf, mapEntry, type EntryType } from "#lib/model/entry-type";
import type { Context } from "#lib/operations/operation";
import { refuseProblems } from "#lib/operations/refusal";
import { isSameJson } from "./canonical-json";
import { cleanData } from "./clean-data";
import { computeFields, type Computed } from "./compute";
import { renamed } from "./upgrade";

/** The data to store for a draft, which may be unfinished but must be well formed. */
export async function acceptDraftData(
  context: Context,
  type: EntryType,
  entry: { readonly id: string; readonly data?: Values },
  given: Values,
): Promise<Computed> {
  const cleaned = cleanData(given);
  refuseBadStructure(type, cleaned);
  const tidy = mapEntry(type, cleaned, (group) => tidied({ ...group, values: renamed(group) }));
  const { data, warnings } = await keepHiddenLinks(context, type, entry.data ?? {}, tidy);
  const slots = slotsIn(groupsOf(type, data), ({ options }) => !options.computed);
  refuseWrongShapes(slots, entry.data);
  await refuseNewlyObsolete(context, entry.id, slots);
  const isForm = type.key === FORM && formsOf(context.model) !== undefined;
  const followed = isForm ? followRenamedOptions(data, entry.data ?? {}) : data;
  const computed = await computeFields(context, type, entry, followed);
  return { ...computed, warnings: [...warnings, ...computed.warnings] };
}

function refuseBadStructure(type: EntryType, data: Values): void {
  const issues = type.structure.safeParse(data).error?.issues ?? [];
  refuseProblems(
    issues.map(({ path, message }) => ({
      path: path.map(String),
      place: path.map(String).join("."),
      message,
    })),
  );
}

export function tidied(group: FieldGroup): Values {
  const changes = slotsIn([group], ({ type }) => type.tidy).flatMap(({ name, field: { type }, value }) => {
    const shaped = value !== undefined && type.shape.safeParse(value);
    return shaped && shaped.success ? [[name, type.tidy?.(shaped.data)]] : [];
  });
  return { ...group.values, ...Object.fromEntries(changes) };
}

/** A wrong value passes if `earlier` holds it too: it was stored under older code, and a save must not end it. */
function refuseWrongShapes(slots: readonly Slot[], earlier: Values | undefined): void {
  refuseProblems(
    slots
      .filter(({ field, value }) => value !== undefined && !parseStored(field.type, value).success)
      .filter(({ value }) => earlier === undefined || !holds(earlier, value))
      .map(({ path, place }) => ({ path, place, message: WRONG_SHAPE })),
  );
}

/** Looks everywhere, since the author may have moved or duplicated the block that holds the value. */
function holds(container: unknown, value: unknown): boolean {
  if (isSameJson(container, value)) return true;
  if (typeof container !== "object" || container === null) return false;
  return Object.values(container).some((item) => holds(item, value));
}

/** An obsolete option passes if any of the entry's revisions has it, so that an undo can bring it back. */
async function refuseNewlyObsolete({ db }: Context, id: string, slots: readonly Slot[]): Promise<void> {
  for (const { field, value, path, place } of slots) {
    const choices = field.type.choices?.(field.options);
    if (typeof choices !== "object") continue;
    for (const choice of choices.filter((one) => one.obsolete && [value].flat().includes(one.value))) {
      const hasIt = sql`jsonb_path_exists(${revisions.data}, '$.** ? (@ == $value)', ${JSON.stringify(choice)}::jsonb)`;
      if ((await db.$count(revisions, and(eq(revisions.entry, id), hasIt))) > 0) continue;
      refuseProblems([{ path, place, message: `"${choice.label}" is no longer offered. Choose another.` }]);
    }
  }
}
