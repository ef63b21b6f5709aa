import type { FieldFixture } from "../conformance";
import { text } from ".";

export const fixture: FieldFixture<string> = {
  create: (options) =>
    text({ ...options, minLength: 2, maxLength: 8, pattern: { test: /^[^!]+$/g, message: "Don’t shout." } }),
  valid: [
    { value: "<b>&amp;", text: "<b>&amp;" },
    { value: "👩‍👩‍👧👩‍👩‍👧", text: "👩‍👩‍👧👩‍👩‍👧" },
  ],
  invalid: [
    { value: "👩‍👩‍👧", message: "Use at least 2 characters." },
    { value: "123456789", message: "Use at most 8 characters." },
    { value: "a\nb", message: "Use a single line." },
    { value: "Hey!", message: "Don’t shout." },
  ],
};
