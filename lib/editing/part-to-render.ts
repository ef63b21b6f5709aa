import type { Block, PageData } from "#lib/pages/page-data";
import { isUnchanged } from "./changes";

/** A page with no more blocks than this is quick to render whole. */
const SHORT_PAGE = 30;

/** What the server renders of a page. */
export interface PagePart {
  readonly data: PageData;
  /** The ids of each section's blocks, if `data` lacks those that the frame can go on showing as they are. */
  readonly order?: Readonly<Record<string, readonly string[]>>;
}

const mapSections = <Result>(
  { sections = {} }: PageData,
  map: (blocks: readonly Block[], name: string) => Result,
) => Object.fromEntries(Object.entries(sections).map(([name, blocks]) => [name, map(blocks, name)]));

const orderOf = (data: PageData): Record<string, string[]> =>
  mapSections(data, (blocks) => blocks.map(({ id }) => id));

export function isLong({ sections = {} }: PageData): boolean {
  return Object.values(sections).flat().length > SHORT_PAGE;
}

/** Leaves out a long page's unchanged blocks, unless the layout has changed, or which blocks stand where. */
export function partToRender(shown: PageData, next: PageData): PagePart {
  const order = orderOf(next);
  if (!isLong(next) || shown.layout !== next.layout || !isUnchanged(orderOf(shown), order))
    return { data: next };
  const sections = mapSections(next, (blocks, name) =>
    blocks.filter((block, index) => !isUnchanged(shown.sections?.[name]?.[index], block)),
  );
  return { data: { ...next, sections }, order };
}
