import { eq } from "drizzle-orm";
import { isAnyOf } from "#db/database";
import { entries, revisions } from "#db/schema/content";
import type { Version } from "#lib/content/point-heads";
import { derive } from "#lib/content/revisions";
import { upgraded } from "#lib/content/upgrade";
import { typeNamed } from "#lib/model/model";
import type { Caller } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";

/** Those of the revisions that still exist, as today's code reads them. */
export async function findRevisions({ db, model }: Caller, ids: readonly string[]): Promise<Version[]> {
  const rows = await db
    .select({ stored: revisions, entry: entries })
    .from(revisions)
    .innerJoin(entries, eq(entries.id, revisions.entry))
    .where(isAnyOf(revisions.id, ids));
  return rows.map(({ stored, entry: { createdAt, ...entry } }) => {
    const type = typeNamed(model, entry.type);
    const { id: revision, parent, slug, sortKey, modelVersion } = stored;
    const content = {
      ...entry,
      revision,
      parent,
      slug,
      sortKey,
      modelVersion,
      data: upgraded(type, stored.data, modelVersion),
    };
    return { ...content, ...derive(type, content) };
  });
}

export async function findRevision(caller: Caller, entry: string, revision: string): Promise<Version> {
  const [found] = await findRevisions(caller, [revision]);
  if (found?.id === entry) return found;
  throw new Refusal("not-found", "This version no longer exists. A later save may have taken its place.");
}
