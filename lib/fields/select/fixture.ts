import type { FieldFixture } from "../conformance";
import { select } from ".";

export const fixture: FieldFixture<string | null> = {
  create: (options) => select<string>({ ...options, options: ["fullWidth", { value: "s", label: "Small" }] }),
  valid: [
    { value: "fullWidth", text: "Full width" },
    { value: "s", text: "Small" },
  ],
  invalid: [{ value: "huge", message: "Choose one of the listed options." }],
};
