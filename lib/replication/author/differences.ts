import { MAX } from "uuid";
import { isSameJson } from "#lib/content/canonical-json";
import { hashOf } from "#lib/content/hash";
import { numberAccountChanges } from "../accounts/track";
import { fingerprintsOf } from "../content/adapt";
import type { Stream } from "../stream";
import { BUCKET_SIZE, PROBE_MS, Setback } from "../wire/protocol";
import { findTouched } from "./log";
import type { Trip } from "./trip";

export interface Differences {
  /** The end of the bucket. That of the last one is the greatest id there can be. */
  readonly upTo: string;
  /** What differs, although no release since the cursor and no visitor's write explains it. */
  readonly drifted: readonly string[];
  /** All that either side has in the bucket, but for what those explain. */
  readonly all: readonly string[];
}

/** Reading the files of a bucket may take this long. */
const READING_MS = 30 * 60 * 1000;

/** Compares the next bucket with an instance that shows the release `since`. */
export async function findDifferences(
  { caller, stage, line }: Trip,
  stream: Stream,
  { after, since, readsFiles }: { after: string; since: number; readsFiles: boolean },
): Promise<Differences> {
  const compare = async (loose: string[]) => {
    const own = await stream.digests(caller, stage.name, { after, loose, upTo: MAX, limit: BUCKET_SIZE });
    const upTo = own[BUCKET_SIZE - 1]?.[0] ?? MAX;
    const request = {
      after,
      upTo,
      loose,
      readsFiles,
      stream: stream.name,
      digest: hashOf(own),
      fingerprints: fingerprintsOf(caller.model),
    };
    const reply = await line.call("compare", request, readsFiles ? READING_MS : own.length * PROBE_MS);
    return { ...reply, own, upTo, isCompared: isSameJson(reply.loose, loose) };
  };
  const first = await compare([]);
  const { own, found, isCompared, ...bucket } = first.isCompared ? first : await compare(first.loose);
  const upTo = found?.upTo ?? bucket.upTo;
  if (!isCompared || upTo <= after || upTo > bucket.upTo)
    throw new Setback("stale", "It has changed while it was compared.");

  const [ours, theirs] = [new Map(own.filter(([id]) => id <= upTo)), new Map(found?.digests ?? own)];
  const among = [...new Set([...ours.keys(), ...theirs.keys()])];
  await numberAccountChanges(caller);
  const touched = await findTouched(caller.db, stream.logOf(stage.name), {
    since,
    among,
    limit: among.length,
  });
  const explained = new Set([...touched, ...(found?.pending ?? [])]);
  const all = among.filter((id) => !explained.has(id));
  return { upTo, all, drifted: all.filter((id) => ours.get(id) !== theirs.get(id)) };
}
