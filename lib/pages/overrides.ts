import { findHidden } from "#lib/access/visibility";
import { isSameJson } from "#lib/content/canonical-json";
import type { Head } from "#lib/content/heads";
import { idsOf } from "#lib/content/point-heads";
import type { Caller } from "#lib/operations/operation";
import { findCopySources } from "#lib/publishing/copy-sources";
import { DRAFT, LIVE } from "#lib/publishing/stages";
import { inheritableNames, inheritedSection } from "./inheritance";
import type { Block } from "./page-data";

/** What overriding a section starts from, where the author must be told about it. */
export interface Override {
  readonly blocks: readonly Block[];
  /** The title of the page above that the notice is about. */
  readonly title: string;
  /** If so, the blocks are what visitors see, and the drafts above differ. If not, visitors have never seen them. */
  readonly isPublished: boolean;
}

/**
 * By section name, what an override copies from these drafts, the website first. A section is left out if it inherits
 * just what is published.
 */
export async function findOverrides(
  caller: Caller,
  ancestors: readonly Head[],
): Promise<Map<string, Override>> {
  const hidden = await findHidden(caller, DRAFT, idsOf(ancestors));
  const drafts = ancestors.filter(({ id }) => !hidden.has(id));
  const sources = await findCopySources(caller, drafts);
  const overrides = new Map<string, Override>();
  for (const name of inheritableNames(caller.model)) {
    const shown = inheritedSection(caller.model, drafts, name);
    const copied = inheritedSection(caller.model, sources, name);
    const blocks = copied?.blocks ?? [];
    const isPublished = !copied || sources.find(({ id }) => id === copied.from.id)?.stage === LIVE;
    const from = isPublished ? (shown ?? copied)?.from : copied.from;
    const isAsShown = isSameJson(blocks, shown?.blocks ?? []);
    if (from && !(isPublished && isAsShown)) overrides.set(name, { blocks, title: from.title, isPublished });
  }
  return overrides;
}
