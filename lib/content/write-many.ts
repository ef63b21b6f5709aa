import { generateKeyBetween } from "fractional-indexing";
import { auditEntries } from "#lib/audit/record";
import { announce } from "#lib/jobs/announce";
import type { Context } from "#lib/operations/operation";
import { DRAFT } from "#lib/publishing/stages";
import { addEntries } from "./create";
import type { Head } from "./heads";
import { pointHeads } from "./point-heads";
import { addRevisions, type Content, type Stamp } from "./revisions";
import { sortKeyAt } from "./sort-keys";

export type Unplaced = Omit<Content, "sortKey">;

/** Stores new entries after their siblings, in their order. The caller has checked them, and holds the tree's lock. */
export async function appendEntries(
  context: Context,
  contents: readonly Unplaced[],
  stamp?: Stamp,
): Promise<Head[]> {
  const lastKeys = new Map<string, string>();
  const placed: Content[] = [];
  for (const content of contents) {
    const siblings = `${content.type}/${content.parent}`;
    const last = lastKeys.get(siblings);
    const sortKey = last ? generateKeyBetween(last, null) : await sortKeyAt(context, content, "last");
    lastKeys.set(siblings, sortKey);
    placed.push({ ...content, sortKey });
  }
  return placed.length > 0 ? addEntries(context, placed, stamp) : [];
}

/** Makes changed drafts their entries' next revisions. The caller has checked and locked them. */
export async function reviseEntries(
  context: Context,
  contents: readonly Content[],
  stamp?: Stamp,
): Promise<Head[]> {
  if (contents.length === 0) return [];
  const drafts = await pointHeads(context, DRAFT, await addRevisions(context, contents, stamp));
  await announce(context, "updated", DRAFT, drafts);
  await auditEntries(context, "edited", drafts);
  return drafts;
}
