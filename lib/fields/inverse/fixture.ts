import type { FieldFixture } from "../conformance";
import { inverse } from ".";

export const fixture: FieldFixture<null> = {
  create: (options) => inverse("team", "members", { label: "Teams", ...options }),
  valid: [],
  invalid: [],
};
