import { and, eq, gt, lte } from "drizzle-orm";
import { outbox } from "#db/schema/replication";
import { isSameJson } from "#lib/content/canonical-json";
import { hashOf } from "#lib/content/hash";
import type { Caller } from "#lib/operations/operation";
import { LIVE } from "#lib/publishing/stages";
import { looseTypes } from "../content/adapt";
import type { Digest } from "../stream";
import { STREAMS } from "../streams";
import { BUCKET_SIZE, type Reply, type Request } from "../wire/protocol";
import { findBrokenAssets } from "./files";

export async function compare(caller: Caller, request: Request<"compare">): Promise<Reply<"compare">> {
  const { stream, after } = request;
  const loose = looseTypes(caller.model, request.fingerprints);
  if (!isSameJson(loose, request.loose)) return { loose };
  const bucket = { after, loose, upTo: request.upTo, limit: 2 * BUCKET_SIZE };
  const stored = await STREAMS[stream].digests(caller, LIVE, bucket);
  const upTo = stored[bucket.limit - 1]?.[0] ?? request.upTo;
  const broken =
    stream === "content"
      ? await findBrokenAssets(caller, { ...bucket, upTo }, request.readsFiles)
      : undefined;
  const digests = stored.map(([id, digest]): Digest => [id, broken?.has(id) ? "broken" : digest]);
  if (hashOf(digests) === request.digest) return { loose };
  const pending = await caller.db
    .selectDistinct({ id: outbox.subject })
    .from(outbox)
    .where(and(eq(outbox.stream, stream), gt(outbox.subject, after), lte(outbox.subject, upTo)));
  return { loose, found: { digests, upTo, pending: pending.map(({ id }) => id) } };
}
