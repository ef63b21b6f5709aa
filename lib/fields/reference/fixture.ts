import type { FieldFixture } from "../conformance";
import { reference } from ".";

const id = "0193e2a4-7b10-7000-8000-000000000001";

export const fixture: FieldFixture<string | null> = {
  create: (options) => reference("page", options),
  valid: [{ value: id, text: "An entry", links: [id] }],
  invalid: [],
};
