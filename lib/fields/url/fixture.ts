import type { FieldFixture } from "../conformance";
import { NOT_A_URL, url } from ".";

export const fixture: FieldFixture<string> = {
  create: url,
  valid: ["https://example.org/a?b#c", "http://例え.jp/道"].map((value) => ({ value, text: value })),
  invalid: ["example.org", "javascript:alert(1)", "mailto:a@example.org", "https://", "https://a b"].map(
    (value) => ({ value, message: NOT_A_URL }),
  ),
};
