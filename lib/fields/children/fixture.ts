import type { FieldFixture } from "../conformance";
import { children } from ".";

export const fixture: FieldFixture<null> = {
  create: (options) => children("shift", { label: "Shifts", ...options }),
  valid: [],
  invalid: [],
};
