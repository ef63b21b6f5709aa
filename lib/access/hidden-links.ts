import type { Computed } from "#lib/content/compute";
import type { Values } from "#lib/fields/contract";
import { slotsIn } from "#lib/fields/groups";
import { linksIn } from "#lib/fields/links";
import { type EntryType, groupsOf, mapEntry } from "#lib/model/entry-type";
import { isVisitor } from "#lib/operations/actor";
import type { Caller } from "#lib/operations/operation";
import type { Problem } from "#lib/operations/refusal";
import { DRAFT, LIVE } from "#lib/publishing/stages";
import { findHidden } from "./visibility";

const KEPT = "This leads to an entry that is hidden from you, so that link stays.";

/**
 * Puts back the links to hidden entries that a change would drop from a field. Removing the block or the words that
 * hold one is another matter: the author can see those.
 */
export async function keepHiddenLinks(
  caller: Caller,
  type: EntryType,
  earlier: Values,
  given: Values,
): Promise<Computed> {
  if (Object.keys(earlier).length === 0) return { data: given, warnings: [] };
  const remaining = new Set(
    linksIn(groupsOf(type, given)).map(({ slot, target }) => [...slot.path, target].join(".")),
  );
  const dropped = linksIn(groupsOf(type, earlier)).filter(
    ({ slot, target }) => !slot.field.type.toRuns && !remaining.has([...slot.path, target].join(".")),
  );
  const stage = isVisitor(caller.actor) ? LIVE : DRAFT;
  const hidden = await findHidden(
    caller,
    stage,
    dropped.map(({ target }) => target),
  );
  if (hidden.size === 0) return { data: given, warnings: [] };

  const warnings: Problem[] = [];
  const data = mapEntry(type, given, (group) => {
    const values = { ...group.values };
    for (const { name, path, place } of slotsIn([group])) {
      const own = dropped.filter(
        ({ slot, target }) => hidden.has(target) && slot.path.join(".") === path.join("."),
      );
      for (const { slot, target } of own) values[name] = withLink(slot.value, values[name], target);
      if (own.length > 0) warnings.push({ path, place, message: KEPT });
    }
    return values;
  });
  return { data, warnings };
}

/** A list of ids gets the one back at its place. Any other value stays as it was. */
function withLink(earlier: unknown, given: unknown, target: string): unknown {
  if (!Array.isArray(earlier) || !earlier.includes(target)) return earlier;
  return (Array.isArray(given) ? given : []).toSpliced(earlier.indexOf(target), 0, target);
}
