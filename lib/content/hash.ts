import { createHash } from "node:crypto";
import { v7 } from "uuid";
import { canonicalJson } from "./canonical-json";

export function hashOf(value: unknown): string {
  return createHash("sha256").update(canonicalJson(value)).digest("base64url");
}

/** An id that is the same for a name in every process and database. */
export function idNamed(name: string): string {
  return v7({ msecs: 0, random: Buffer.from(hashOf(name), "base64url") });
}
