import { createHash } from "node:crypto";
import { canonicalJson } from "./canonical-json";

export function hashOf(value: unknown): string {
  return createHash("sha256").update(canonicalJson(value)).digest("base64url");
}
