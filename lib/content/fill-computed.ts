import { heads } from "#db/schema/content";
import { findHidden, HIDDEN_TITLE } from "#lib/access/visibility";
import { findRevisions } from "#lib/history/find-revision";
import { announce } from "#lib/jobs/announce";
import { groupsOf } from "#lib/model/entry-type";
import type { Context } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import { DRAFT } from "#lib/publishing/stages";
import { computeMissing, findUncomputed } from "./compute";
import { idNamed } from "./hash";
import { type Head, isOn } from "./heads";
import { pointHeads, type Version } from "./point-heads";
import { addRevisions } from "./revisions";

const NOTE = "Computed fields that had no value were worked out.";

/** The versions for a release to a stage, each with all its computed values. It refuses one whose handler fails. */
export async function withComputedValues(
  context: Context,
  stage: string,
  versions: readonly Version[],
): Promise<Version[]> {
  const complete: Version[] = [];
  for (const version of versions) complete.push(await fillComputed(context, { stage, ...version }));
  return complete;
}

/**
 * A version that lacks a computed value gets a revision that has it, and differs in nothing else. A draft with the same
 * content follows. Handlers read the version's own stage, so that no pending text reaches visitors through them.
 */
export async function fillComputed(
  context: Context,
  version: Version & Pick<Head, "stage">,
): Promise<Version> {
  const { db, model } = context;
  const type = model.types.get(version.type);
  const missing = type ? findUncomputed(groupsOf(type, version.data)) : [];
  if (!type || missing.length === 0) return version;

  // The same content gets the same revision on every stage, however often it is released.
  const revision = idNamed(
    JSON.stringify(["computed", version.id, version.hash, missing.map(({ path }) => path)]),
  );
  let [filled] = await findRevisions(context, [revision]);
  if (!filled) {
    const { data, warnings } = await computeMissing(context, type, version, version.stage);
    const [first] = warnings;
    if (first) {
      const isHidden = (await findHidden(context, DRAFT, [version.id])).size > 0;
      throw new Refusal(
        "invalid",
        `"${isHidden ? HIDDEN_TITLE : version.title}" can't be published yet. ${first.place}: ${first.message}`,
        warnings.map((warning) => ({ ...warning, entry: version.id })),
      );
    }
    [filled] = (await addRevisions(context, [{ ...version, data }], { revision, note: NOTE })) as [Version];
  }
  const [draft] = await db
    .select({ hash: heads.hash })
    .from(heads)
    .where(isOn(DRAFT, version.id))
    .for("update");
  if (draft?.hash === version.hash)
    await announce(context, "updated", DRAFT, await pointHeads(context, DRAFT, [filled]));
  return filled;
}
