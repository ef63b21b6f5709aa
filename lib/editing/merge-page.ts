import type { Block, PageData } from "#lib/pages/page-data";
import { mapVersions, mergeOrder, mergeValues, type Decide, type MergeData, type Versions } from "./merge";

type Sections = NonNullable<PageData["sections"]>;
type Placed = { readonly section: string; readonly block: Block };

/** Merges pages by field and by block. A block is followed by its id, so a move and an edit don't clash. */
export const mergePage: MergeData = (versions: Versions<PageData>, decide) => {
  const own = mergeValues(
    [],
    mapVersions(versions, ({ fields, sections, ...rest }) => rest),
    decide,
  );
  const fields = mergeValues(
    ["fields"],
    mapVersions(versions, (data) => data.fields ?? {}),
    decide,
  );
  const sections = mergeSections(
    mapVersions(versions, (data) => data.sections ?? {}),
    decide,
  );
  const { mine, theirs } = versions;
  return {
    ...own,
    ...((mine.fields ?? theirs.fields) && { fields }),
    ...((mine.sections ?? theirs.sections) && { sections }),
  };
};

function mergeSections(versions: Versions<Sections>, decide: Decide): Sections {
  const placed = mapVersions(versions, indexBlocks);
  const survivors = [...new Set([...placed.mine.keys(), ...placed.theirs.keys()])].flatMap(
    (id) =>
      mergeBlock(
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

function mergeBlock(versions: Versions<Placed | undefined>, decide: Decide): Placed | undefined {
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
    mapVersions(versions, (placed) => placed?.block.fields ?? {}),
    decide,
  );
  return { section, block: { ...block, fields } };
}
