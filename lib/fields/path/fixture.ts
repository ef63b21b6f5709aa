import type { FieldFixture } from "../conformance";
import { NOT_A_PATH, path } from ".";

export const fixture: FieldFixture<string> = {
  create: path,
  valid: ["/old/über uns.html", "/?p=12"].map((value) => ({ value, text: value })),
  invalid: ["old-page", "mailto:ada@example.org"].map((value) => ({ value, message: NOT_A_PATH })),
};
