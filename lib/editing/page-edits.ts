import { newId } from "#lib/content/ids";
import type { Fields, Values } from "#lib/fields/contract";
import { defaultsOf } from "#lib/fields/nested/model";
import type { Path } from "#lib/operations/refusal";
import type { Block, PageData } from "#lib/pages/page-data";

/** A change to a page's data. It leaves the old data as it was, and keeps whatever it does not know. */
export type PageEdit = (data: PageData) => PageData;

/** A place in a section: before a block, or at the end. */
export interface Spot {
  readonly section: string;
  readonly before?: string | undefined;
}

export function findBlock(
  data: PageData,
  id: string,
): { section: string; block: Block; index: number } | undefined {
  for (const [section, blocks] of Object.entries(data.sections ?? {})) {
    const index = blocks.findIndex((block) => block.id === id);
    if (index >= 0) return { section, index, block: blocks[index] as Block };
  }
  return undefined;
}

export function newBlock(type: string, fields: Fields): Block {
  return { id: newId(), type, fields: defaultsOf(fields) };
}

const withSection = (data: PageData, name: string, blocks: readonly Block[]): PageData => ({
  ...data,
  sections: { ...data.sections, [name]: blocks },
});

function spliceBlock(id: string, replace: (block: Block) => Block[]): PageEdit {
  return (data) => {
    const found = findBlock(data, id);
    if (!found) return data;
    return withSection(
      data,
      found.section,
      data.sections?.[found.section]?.toSpliced(found.index, 1, ...replace(found.block)) ?? [],
    );
  };
}

/** Does nothing if the block is on the page already, as it is after an undo. */
export function insertBlock(block: Block, { section, before }: Spot): PageEdit {
  return (data) => {
    if (findBlock(data, block.id)) return data;
    const blocks = data.sections?.[section] ?? [];
    const index = blocks.findIndex(({ id }) => id === before);
    return withSection(data, section, blocks.toSpliced(index < 0 ? blocks.length : index, 0, block));
  };
}

export function removeBlock(id: string): PageEdit {
  return spliceBlock(id, () => []);
}

export function duplicateBlock(id: string): PageEdit {
  return spliceBlock(id, (block) => [block, { ...block, id: newId() }]);
}

export function moveBlock(id: string, to: Spot): PageEdit {
  return (data) => {
    const found = findBlock(data, id);
    return found && to.before !== id ? insertBlock(found.block, to)(removeBlock(id)(data)) : data;
  };
}

export function setBlockField(id: string, name: string, value: unknown): PageEdit {
  return spliceBlock(id, (block) => [{ ...block, fields: { ...block.fields, [name]: value } }]);
}

export function setLayoutField(name: string, value: unknown): PageEdit {
  return (data) => ({ ...data, fields: { ...data.fields, [name]: value } });
}

export function setOwnField(name: string, value: unknown): PageEdit {
  return (data) => ({ ...data, [name]: value });
}

/** The page starts with copies of what it inherited, so overriding changes nothing that shows. */
export function overrideSection(name: string, inherited: readonly Block[]): PageEdit {
  return (data) =>
    withSection(
      data,
      name,
      inherited.map((block) => ({ ...block, id: newId() })),
    );
}

export function inheritSection(name: string): PageEdit {
  return (data) => ({
    ...data,
    sections: Object.fromEntries(Object.entries(data.sections ?? {}).filter(([key]) => key !== name)),
  });
}

/** Sets the value at a path, in which blocks and items are named by their ids. */
export function setValueAt(path: Path, value: unknown): PageEdit {
  const set = (holder: unknown, [step, ...rest]: Path): unknown => {
    if (step === undefined) return value;
    if (Array.isArray(holder))
      return holder.map((item: Values) => (item.id === step ? set(item, rest) : item));
    return { ...(holder as Values), [step]: set((holder as Values | undefined)?.[step], rest) };
  };
  return (data) => set(data, path) as PageData;
}
