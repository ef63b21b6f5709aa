import type { FieldFixture } from "../conformance";
import { text } from ".";

export const fixture: FieldFixture<string> = {
  create: (options) => text({ ...options, maxLength: 8 }),
  valid: [
    { value: "<b>&amp;", text: "<b>&amp;" },
    { value: "👩‍👩‍👧👩‍👩‍👧", text: "👩‍👩‍👧👩‍👩‍👧" },
  ],
  invalid: [
    { value: "123456789", message: "Use at most 8 characters." },
    { value: "a\nb", message: "Use a single line." },
  ],
};
