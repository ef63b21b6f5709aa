import { createHmac, timingSafeEqual } from "node:crypto";

/** Shows that this installation issued a claim. A claim starts with its purpose, so that none passes for another. */
export function sign(secret: string, claim: string): string {
  return createHmac("sha256", secret).update(claim).digest().subarray(0, 16).toString("base64url");
}

export function isSigned(secret: string, claim: string, signature: string): boolean {
  const [expected, given] = [Buffer.from(sign(secret, claim)), Buffer.from(signature)];
  return expected.length === given.length && timingSafeEqual(expected, given);
}
