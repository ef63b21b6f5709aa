import { findHidden } from "#lib/access/visibility";
import { findHeads } from "#lib/content/heads";
import { idsOf } from "#lib/content/point-heads";
import { compare, type Difference, type Passage, readOut } from "#lib/history/compare";
import { fileIn } from "#lib/assets/to-asset";
import { ASSET } from "#lib/assets/asset";
import type { StoredFile } from "#lib/assets/stored-file";
import { isOwned } from "#lib/model/entry-type";
import { typeNamed } from "#lib/model/model";
import type { Caller } from "#lib/operations/operation";
import { DRAFT, LIVE, TRASH } from "#lib/publishing/stages";
import { withDescendants } from "#lib/publishing/with-descendants";
import type { Review } from "./review";
import { findRuled } from "./rules";
import { versionsUnder } from "./versions";

/** How one entry of a review differs from what is published. */
export interface ReviewPart {
  readonly title: string;
  readonly kind: "new" | "changed" | "removed";
  readonly differences: readonly Difference[];
  readonly passages: readonly Passage[];
}

/** An entry that was unpublished when the review was asked for, and goes out with the reviewed one. */
export interface LinkedPart {
  readonly id: string;
  readonly title: string;
  readonly typeLabel: string;
  readonly passages: readonly Passage[];
  /** An asset's file as it was then, which may have been replaced since. */
  readonly file: StoredFile | null;
  /** This review does not approve it, since it has reviews of its own. */
  readonly needsOwnApproval: boolean;
}

/** The reviewed entry first, and then its child lists. */
export async function findParts(caller: Caller, { id, entry }: Review): Promise<ReviewPart[]> {
  const versions = (await versionsUnder(caller, id)).sort(
    (a, b) => Number(b.id === entry) - Number(a.id === entry),
  );
  const live = await findHeads(caller.db, LIVE, await withDescendants(caller, LIVE, [entry], false));
  const parts: ReviewPart[] = [];
  for (const version of versions) {
    const earlier = live.find((head) => head.id === version.id);
    const differences = earlier ? await compare(caller, earlier, version) : [];
    const passages = earlier ? [] : await readOut(caller, version);
    if (!earlier || differences.length > 0)
      parts.push({ title: version.title, kind: earlier ? "changed" : "new", differences, passages });
  }
  for (const head of live.filter((one) => versions.length > 0 && !idsOf(versions).includes(one.id)))
    parts.push({
      title: head.title,
      kind: "removed",
      differences: [],
      passages: await readOut(caller, head),
    });
  return parts;
}

/** Those that the actor may not see are only counted. */
export async function findLinkedParts(
  caller: Caller,
  { id }: Review,
): Promise<{ linked: LinkedPart[]; hiddenLinked: number }> {
  const versions = [
    ...(await versionsUnder(caller, id, "linked")),
    ...(await versionsUnder(caller, id, "linked-page")),
  ];
  const hidden = new Set([
    ...(await findHidden(caller, DRAFT, idsOf(versions))),
    ...(await findHidden(caller, TRASH, idsOf(versions))),
  ]);
  const ruled = await findRuled(caller, versions);
  const linked: LinkedPart[] = [];
  for (const version of versions.filter((one) => !hidden.has(one.id))) {
    const type = typeNamed(caller.model, version.type);
    linked.push({
      id: version.id,
      title: version.title,
      typeLabel: type.label,
      passages: await readOut(caller, version),
      file: version.type === ASSET ? fileIn(version) : null,
      needsOwnApproval: ruled.has(version.id) && !isOwned(type),
    });
  }
  return { linked, hiddenLinked: hidden.size };
}
