import type { FieldFixture } from "../conformance";
import { switchField } from ".";

export const fixture: FieldFixture<boolean> = {
  create: switchField,
  valid: [{ value: true, text: "On" }],
  invalid: [],
};
