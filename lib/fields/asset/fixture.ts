import type { FieldFixture } from "../conformance";
import { image } from ".";

const id = "0193e2a4-7b10-7000-8000-000000000001";

export const fixture: FieldFixture<string | null> = {
  create: image,
  valid: [{ value: id, text: "A file", links: [id] }],
  invalid: [],
};
