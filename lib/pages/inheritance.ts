import { type Topic, topic } from "#lib/cache/topics";
import type { Head } from "#lib/content/heads";
import type { PageParts } from "#lib/model/model";
import type { Block, PageData } from "./page-data";
import { layoutOf } from "./page-types";

/** The blocks that a section gets from above, and the page that holds them. */
export interface Inherited {
  readonly from: { readonly id: string; readonly title: string };
  readonly blocks: readonly Block[];
}

/** The nearest ancestor that fills a section of this name in its own layout. Ancestors come website first. */
export function inheritedSection(
  parts: PageParts,
  ancestors: readonly Head[],
  name: string,
): Inherited | undefined {
  for (const { id, title, data } of ancestors.toReversed()) {
    const blocks = (data as PageData).sections?.[name];
    if (blocks && name in layoutOf(parts, data).sections) return { from: { id, title }, blocks };
  }
  return undefined;
}

/** The blocks that each section of a page's layout shows. */
export function shownSections(
  parts: PageParts,
  ancestors: readonly Head[],
  data: PageData,
): Map<string, readonly Block[]> {
  return new Map(
    Object.entries(layoutOf(parts, data).sections).map(([name, { inheritable }]) => {
      const inherited = inheritable ? inheritedSection(parts, ancestors, name)?.blocks : undefined;
      return [name, data.sections?.[name] ?? inherited ?? []];
    }),
  );
}

/** The names of the sections that any layout inherits. */
export function inheritableNames({ layouts }: PageParts): string[] {
  const sections = [...layouts.values()].flatMap((layout) => Object.entries(layout.sections));
  return [...new Set(sections.filter(([, { inheritable }]) => inheritable).map(([name]) => name))];
}

/** For each section that a page inherits, it reads its ancestors up to the one that fills it. */
export function topicsOfInheritance(parts: PageParts, ancestors: readonly Head[], data: PageData): Topic[] {
  return Object.entries(layoutOf(parts, data).sections).flatMap(([name, { inheritable }]) => {
    if (!inheritable || data.sections?.[name]) return [];
    const from = inheritedSection(parts, ancestors, name)?.from.id;
    const first = Math.max(
      ancestors.findIndex(({ id }) => id === from),
      0,
    );
    return ancestors.slice(first).map(({ id }) => topic.section(id, name));
  });
}
