import type { FieldFixture } from "../conformance";
import { files } from ".";

const ids = [1, 2, 3].map((number) => `0193e2a4-7b10-7000-8000-00000000000${number}`);

export const fixture: FieldFixture<readonly string[]> = {
  create: (options) => files({ ...options, accept: ["application/pdf", ".csv"], max: 2 }),
  valid: [{ value: ids.slice(1), text: "2 files", links: ids.slice(1) }],
  invalid: [{ value: ids, message: "Keep at most 2 items." }],
};
