import { hash, verify } from "@node-rs/argon2";

/** OWASP's minimum for Argon2id, which is the library's default variant. */
const COST = { memoryCost: 19_456, timeCost: 2, parallelism: 1 };

export function hashPassword(password: string): Promise<string> {
  return hash(password.normalize("NFKC"), COST);
}

/** Without a stored hash it does the same work, so that timing does not show which accounts exist. */
export async function isPassword(stored: string | undefined, password: string): Promise<boolean> {
  if (stored !== undefined) return verify(stored, password.normalize("NFKC"));
  await hashPassword(password);
  return false;
}
