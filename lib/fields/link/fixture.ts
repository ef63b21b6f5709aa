import type { FieldFixture } from "../conformance";
import { link, type LinkValue } from ".";
import { addressReader } from "./read";
import { UNSAFE_URL } from "./url";

const entry = "0193e2a4-7b10-7000-8000-000000000001";

export const fixture: FieldFixture<LinkValue> = {
  create: link,
  valid: [
    { value: { entry }, text: "A link to a page", links: [entry] },
    ...["https://example.org/a?b#c", "mailto:ada@example.org", "tel:+4412345", "/files", "#top"].map(
      (url) => ({
        value: { url },
        text: url,
      }),
    ),
  ],
  invalid: [
    "javascript:alert(1)",
    " JavaScript:1",
    "java\nscript:1",
    "data:text/html,1",
    "//a.b",
    "/\\a.b",
    "words",
  ].map((url) => ({ value: { url }, message: UNSAFE_URL })),
  typing: {
    reader: addressReader,
    readable: [{ text: "example.org/shop", value: { url: "https://example.org/shop" } }],
    unreadable: [{ text: "our shop", message: UNSAFE_URL }],
  },
};
