import type { Fields } from "#lib/fields/contract";
import type { Block, PageData } from "#lib/pages/page-data";
import { mapVersions, mergeOrder, mergeValues, type Decide, type MergeData, type Versions } from "./merge";

type Sections = NonNullable<PageData["sections"]>;
type Placed = { readonly section: string; readonly block: Block };

/** The fields that an entry's data can hold. */
export interface EntryFields {
  readonly own: Fields;
  /** Those of every layout, for a page. */
  readonly layout?: Fields;
  ofComponent(key: string): Fields;
}

/** Merges entries by field and by block. A block is followed by its id, so a move and an edit don't clash. */
export function mergeEntry(declared: EntryFields): MergeData {
  return (versions: Versions<PageData>, decide) => {
    const { layout } = declared;
    const { mine, theirs } = versions;
    const own = mapVersions(versions, ({ sections, ...rest }) =>
      layout ? { ...rest, fields: undefined } : rest,
    );
    const fields = mapVersions(versions, (data) => data.fields ?? {});
    const sections = mapVersions(versions, (data) => data.sections ?? {});
    return {
      ...mergeValues([], declared.own, own, decide),
      ...(layout &&
        (mine.fields ?? theirs.fields) && { fields: mergeValues(["fields"], layout, fields, decide) }),
      ...((mine.sections ?? theirs.sections) && { sections: mergeSections(declared, sections, decide) }),
    };
  };
}

function mergeSections(declared: EntryFields, versions: Versions<Sections>, decide: Decide): Sections {
  const placed = mapVersions(versions, indexBlocks);
  const survivors = [...new Set([...placed.mine.keys(), ...placed.theirs.keys()])].flatMap(
    (id) =>
      mergeBlock(
        declared,
        mapVersions(placed, (blocks) => blocks.get(id)),
        decide,
      ) ?? [],
  );
  const sections: Record<string, Block[]> = {};
  for (const name of new Set([...Object.keys(versions.mine), ...Object.keys(versions.theirs)])) {
    const members = new Map(
      survivors.filter(({ section }) => section === name).map(({ block }) => [block.id, block]),
    );
    const isOverridden = decide(
      ["sections", name],
      mapVersions(versions, (all) => name in all),
    );
    if (!isOverridden && members.size === 0) continue;
    const orders = mapVersions(versions, (all) => all[name]?.map(({ id }) => id) ?? []);
    sections[name] = mergeOrder(new Set(members.keys()), orders).flatMap((id) => members.get(id) ?? []);
  }
  return sections;
}

function indexBlocks(sections: Sections): Map<string, Placed> {
  return new Map(
    Object.entries(sections).flatMap(([section, blocks]) =>
      blocks.map((block) => [block.id, { section, block }]),
    ),
  );
}

function mergeBlock(
  declared: EntryFields,
  versions: Versions<Placed | undefined>,
  decide: Decide,
): Placed | undefined {
  const { base, mine, theirs } = versions;
  const { section, block } = (mine && mine.section !== base?.section ? mine : (theirs ?? mine)) as Placed;
  const path = ["sections", section, block.id];
  if (!mine || !theirs) {
    const kept = decide(
      path,
      mapVersions(versions, (placed) => placed?.block),
    );
    return kept && { section, block: kept };
  }
  const fields = mergeValues(
    [...path, "fields"],
    declared.ofComponent(block.type),
    mapVersions(versions, (placed) => placed?.block.fields ?? {}),
    decide,
  );
  return { section, block: { ...block, fields } };
}
