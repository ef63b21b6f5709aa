import type { StoredFile } from "#lib/assets/stored-file";
import type { FieldFixture } from "../conformance";
import { storedFile } from ".";

const file = {
  hash: "a".repeat(64),
  name: "quay.jpg",
  type: "image/jpeg",
  size: 347_327,
  width: 18,
  height: 12,
};

export const fixture: FieldFixture<StoredFile | null> = {
  create: storedFile,
  valid: [
    { value: file, text: "quay.jpg (JPEG · 18 × 12 · 347 kB)" },
    { value: { hash: file.hash, name: "a.txt", type: "text/plain", size: 9 }, text: "a.txt (TXT · 9 bytes)" },
  ],
  invalid: [],
};
