import { createHash } from "node:crypto";
import { isTooDeep } from "#lib/content/clean-data";
import { sealBytes, unsealBytes } from "#lib/operations/seal";
import { isSigned, sign } from "#lib/operations/signature";
import { MAX_BODY_BYTES, PROTOCOL } from "./protocol";

/** What a signature covers besides the body. */
export interface Cover {
  /** The method, path and query of a request, or the status of a reply. */
  readonly line: string;
  readonly time: string;
  /** A reply has its request's, so that it answers no other. */
  readonly nonce: string;
}

export interface Stamps extends Cover {
  readonly protocol: string;
  readonly digest: string;
  readonly signature: string;
}

type Headers = Readonly<Record<string, string | string[] | undefined>>;

const digestOf = (body: Buffer): string => createHash("sha256").update(body).digest("base64url");

const claimOf = ({ protocol, line, time, nonce, digest }: Omit<Stamps, "signature">): string =>
  JSON.stringify(["replication", protocol, line, time, nonce, digest]);

/** Signs a message, and encrypts it too: it holds password hashes, and the line may be plain HTTP. */
export function wrap(
  secret: string,
  cover: Cover,
  message: unknown,
  protocol = PROTOCOL,
): { headers: Record<string, string>; body: Buffer } {
  const body = sealBytes(secret, Buffer.from(JSON.stringify(message)));
  const digest = digestOf(body);
  const headers = {
    "content-type": "application/octet-stream",
    "content-length": String(body.length),
    "cache-control": "no-store, no-transform",
    "footlight-protocol": protocol,
    "footlight-time": cover.time,
    "footlight-nonce": cover.nonce,
    "footlight-digest": digest,
    "footlight-signature": sign(secret, claimOf({ ...cover, protocol, digest })),
  };
  return { headers, body };
}

export function stampsIn(headers: Headers, line: string): Stamps {
  const read = (name: string): string => String(headers[`footlight-${name}`] ?? "");
  return {
    line,
    protocol: read("protocol"),
    time: read("time"),
    nonce: read("nonce"),
    digest: read("digest"),
    signature: read("signature"),
  };
}

/** It needs no body, so that nobody without the secret gets one read. */
export function isStampedBy(secret: string, stamps: Stamps): boolean {
  return isSigned(secret, claimOf(stamps), stamps.signature);
}

/** Undefined when the body is not the one that was signed, or is no JSON that can be walked. */
export async function unwrap(
  secret: string,
  { digest }: Stamps,
  source: AsyncIterable<Buffer>,
): Promise<unknown> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of source) {
    if ((size += chunk.length) > MAX_BODY_BYTES) return undefined;
    chunks.push(chunk);
  }
  const body = Buffer.concat(chunks);
  const json = digestOf(body) === digest ? unsealBytes(secret, body) : undefined;
  return json && messageIn(json.toString());
}

function messageIn(json: string): unknown {
  try {
    const message: unknown = JSON.parse(json);
    return isTooDeep(message) ? undefined : message;
  } catch {
    return undefined;
  }
}
