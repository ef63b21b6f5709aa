import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from "node:crypto";

const CIPHER = "aes-256-gcm";

const keyFrom = (secret: string): Buffer => Buffer.from(hkdfSync("sha256", secret, "", "footlight:seal", 32));

/** Encrypts what must be read again, and must not be readable in a copy of the database. */
export function sealBytes(secret: string, plain: Buffer): Buffer {
  const nonce = randomBytes(12);
  const cipher = createCipheriv(CIPHER, keyFrom(secret), nonce);
  const body = [cipher.update(plain), cipher.final()];
  return Buffer.concat([nonce, cipher.getAuthTag(), ...body]);
}

/** Undefined when it was sealed with another secret. */
export function unsealBytes(secret: string, bytes: Buffer): Buffer | undefined {
  try {
    const cipher = createDecipheriv(CIPHER, keyFrom(secret), bytes.subarray(0, 12), { authTagLength: 16 });
    cipher.setAuthTag(bytes.subarray(12, 28));
    return Buffer.concat([cipher.update(bytes.subarray(28)), cipher.final()]);
  } catch {
    return undefined;
  }
}

export const seal = (secret: string, text: string): string =>
  sealBytes(secret, Buffer.from(text)).toString("base64url");

export const unseal = (secret: string, sealed: string): string | undefined =>
  unsealBytes(secret, Buffer.from(sealed, "base64url"))?.toString();
