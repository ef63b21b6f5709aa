import type { DraftDocument } from "#lib/content/draft-state";
import type { Fields, Values } from "#lib/fields/contract";
import { readValue } from "#lib/fields/values";
import type { Path } from "#lib/operations/refusal";
import { isUnchanged } from "./changes";

export type Side = "mine" | "theirs";

/** Two versions of something, and the one that both began from. */
export interface Versions<Value> {
  readonly base: Value;
  readonly mine: Value;
  readonly theirs: Value;
}

/** A value that both sides changed, differently. Undefined means that a side removed it. */
export interface Clash {
  readonly key: string;
  readonly path: Path;
  readonly mine: unknown;
  readonly theirs: unknown;
}

/** Takes whichever side changed a value. When both did, it records a clash and takes the chosen side. */
export type Decide = <Value>(path: Path, versions: Versions<Value>) => Value;

/** Merges the data of one type of entry, by handing each indivisible value to `decide`. */
export type MergeData = (versions: Versions<Values>, decide: Decide) => Values;

export function mapVersions<From, To>(versions: Versions<From>, map: (value: From) => To): Versions<To> {
  return { base: map(versions.base), mine: map(versions.mine), theirs: map(versions.theirs) };
}

/** A three-way merge. Without a choice for a clash, by its key, the document has my side of it. */
export function mergeDocuments(
  versions: Versions<DraftDocument>,
  mergeData: MergeData,
  choices: Readonly<Record<string, Side>> = {},
): { document: DraftDocument; clashes: Clash[] } {
  const clashes: Clash[] = [];
  const decide: Decide = (path, { base, mine, theirs }) => {
    if (isUnchanged(mine, base)) return theirs;
    if (isUnchanged(theirs, base) || isUnchanged(mine, theirs)) return mine;
    const key = path.join(".");
    clashes.push({ key, path, mine, theirs });
    return choices[key] === "theirs" ? theirs : mine;
  };
  const slug = decide(
    ["slug"],
    mapVersions(versions, (document) => document.slug),
  );
  return {
    document: {
      slug,
      data: mergeData(
        mapVersions(versions, ({ data }) => data),
        decide,
      ),
    },
    clashes,
  };
}

/** Merges field by field, and inside those whose type can. */
export function mergeValues(path: Path, fields: Fields, versions: Versions<Values>, decide: Decide): Values {
  const names = new Set([...Object.keys(versions.mine), ...Object.keys(versions.theirs)]);
  const merged = [...names].map((name) => {
    const own = mapVersions(versions, (values) => values[name]);
    const field = Object.hasOwn(fields, name) ? fields[name] : undefined;
    // The server works it out again from the merged inputs.
    if (field?.options.computed) return [name, own.theirs];
    const { base, mine, theirs } = mapVersions(own, (value) => value ?? null);
    const differ = !isUnchanged(base, mine) && !isUnchanged(base, theirs) && !isUnchanged(mine, theirs);
    const canMerge =
      field?.type.merge &&
      differ &&
      [own.mine, own.theirs].every((value) => field.type.shape.safeParse(value).success);
    if (!canMerge) return [name, decide([...path, name], own)];
    return [
      name,
      field.type.merge?.(
        mapVersions(own, (value) => readValue(field, value)),
        field.options,
        [...path, name],
        decide,
      ),
    ];
  });
  return Object.fromEntries(merged.filter(([, value]) => value !== undefined));
}

/** Keeps what either side added to a list, and drops what either removed. */
export function mergeLists(versions: Versions<readonly string[]>): string[] {
  const { base, mine, theirs } = versions;
  const isKept = (item: string): boolean =>
    !base.includes(item) || (mine.includes(item) && theirs.includes(item));
  return mergeOrder(new Set([...mine, ...theirs].filter(isKept)), versions);
}

/**
 * Puts `members` in an order that respects both sides. The side that reordered leads, mine if both did, and what
 * only the other side has goes after its predecessor there.
 */
export function mergeOrder(
  members: ReadonlySet<string>,
  { base, mine, theirs }: Versions<readonly string[]>,
): string[] {
  const shared = (ids: readonly string[], other: readonly string[]): string =>
    ids.filter((id) => other.includes(id)).join();
  const [leader, follower] = shared(mine, base) === shared(base, mine) ? [theirs, mine] : [mine, theirs];
  const order = leader.filter((id) => members.has(id));
  let previous: string | undefined;
  for (const id of follower.filter((candidate) => members.has(candidate))) {
    if (!order.includes(id)) order.splice(previous === undefined ? 0 : order.indexOf(previous) + 1, 0, id);
    previous = id;
  }
  return order;
}
