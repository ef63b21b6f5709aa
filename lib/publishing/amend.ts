import { findHead, type Head } from "#lib/content/heads";
import type { Version } from "#lib/content/point-heads";
import { addRevisions, type Content, contentHash, type Stamp } from "#lib/content/revisions";
import type { Context } from "#lib/operations/operation";
import { type Release, releaseThrough } from "./release";
import { type PublicStage, stageNamed } from "./stages";

/** An entry's heads on those of the stages that have it. */
export async function findOnStages(
  { db }: Context,
  stages: readonly PublicStage[],
  id: string,
): Promise<Head[]> {
  const found: Head[] = [];
  for (const { name } of stages) found.push(...[(await findHead(db, name, id)) ?? []].flat());
  return found;
}

/** Publishes one change to an entry without its draft's other changes. Each stage's own version is the base. */
export function amendOnStages(
  context: Context,
  published: readonly Head[],
  draft: Head,
  change: (head: Head) => Partial<Content>,
  stamp?: Stamp,
): Promise<Release> {
  const known: Version[] = [draft, ...published];
  const stages = published.map(({ stage }) => stageNamed(context, stage));
  return releaseThrough(context, stages, async (on) => {
    const head = published.find(({ stage }) => stage === on) as Head;
    const content = { ...head, ...change(head) };
    const existing = known.find(({ hash }) => hash === contentHash(content));
    const put = existing ? [existing] : await addRevisions(context, [content], stamp);
    known.push(...put);
    return { put };
  });
}
