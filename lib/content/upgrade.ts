import type { Values } from "#lib/fields/contract";
import { earlierNames, type FieldSet, nameOfSet } from "#lib/fields/field-set";
import type { FieldGroup } from "#lib/fields/groups";
import { groupsOf, mapEntry, type EntryType } from "#lib/model/entry-type";
import { causeOf } from "#lib/operations/errors";
import { isRecord } from "./canonical-json";
import { cleanData } from "./clean-data";

/** How many upgrades an entry's data has had, for each declaration in it that has any. */
export type ModelVersion = Readonly<Record<string, number>>;

/** The version of data that the current code has written. What it no longer declares keeps its earlier one. */
export function versionOf(type: EntryType, data: Values, earlier: ModelVersion = {}): ModelVersion {
  const version = { ...earlier };
  for (const { set } of groupsOf(type, data)) {
    if (set?.upgrades?.length)
      version[nameOfSet(set)] = Math.max(set.upgrades.length, earlier[nameOfSet(set)] ?? 0);
  }
  return version;
}

/** A group's values under their current names. One whose current name is taken stays where it is. */
export function renamed({ fields, values }: Pick<FieldGroup, "fields" | "values">): Values {
  const result = { ...values };
  for (const [name, { options }] of Object.entries(fields)) {
    const earlier = earlierNames(options).find((old) => Object.hasOwn(result, old));
    if (earlier === undefined || result[name] !== undefined) continue;
    result[name] = result[earlier];
    delete result[earlier];
  }
  return result;
}

function upgradesDone(set: FieldSet, version: ModelVersion): number {
  return Math.max(...[set.key, ...earlierNames(set)].map((key) => version[nameOfSet({ ...set, key })] ?? 0));
}

/** Whether data has had an upgrade that the current code does not declare. */
export function isFromNewerCode(type: EntryType, data: Values, version: ModelVersion): boolean {
  return groupsOf(type, data).some(
    ({ set }) => set && upgradesDone(set, version) > (set.upgrades?.length ?? 0),
  );
}

/** Stored data as the current code expects it. Renames come first, so upgrades use current names. */
export function upgraded(type: EntryType, data: Values, version: ModelVersion): Values {
  return mapEntry(type, data, (group) => {
    const { set, fields } = group;
    if (!set?.upgrades) return renamed(group);
    const done = upgradesDone(set, version);
    return set.upgrades.slice(done).reduce<Values>((values, upgrade, index) => {
      try {
        const result: unknown = upgrade(structuredClone(values));
        if (!isRecord(result)) throw new Error("It must return the new values.");
        return renamed({ fields, values: cleanData(result) });
      } catch (error) {
        throw new Error(
          `Upgrade ${done + index + 1} of the ${set.kind} "${set.key}" failed: ${causeOf(error)}`,
        );
      }
    }, renamed(group));
  });
}
