import type { FieldFixture } from "../conformance";
import { richText } from ".";
import type { RichTextDocument, RichTextMark } from "./document";

const entry = "0193e2a4-7b10-7000-8000-000000000001";

const marked = (mark: RichTextMark): RichTextDocument => ({
  type: "doc",
  content: [{ type: "paragraph", content: [{ type: "text", text: "<Read>", marks: [mark] }] }],
});

export const fixture: FieldFixture<RichTextDocument> = {
  create: (options) => richText({ ...options, toolbar: ["bold", "link", "image"] }),
  valid: [
    {
      value: { type: "doc", content: [{ type: "image", attrs: { asset: entry } }] },
      text: "",
      links: [entry],
    },
    { value: marked({ type: "bold" }), text: "<Read>" },
    { value: marked({ type: "link", attrs: { entry } }), text: "<Read>", links: [entry] },
  ],
  invalid: [
    { value: marked({ type: "code" }), message: 'This field does not allow "Code". Remove that formatting.' },
    {
      value: marked({ type: "link", attrs: { href: "javascript:1" } }),
      message: 'The link to "javascript:1" is not a web, mail or phone address.',
    },
  ],
};
