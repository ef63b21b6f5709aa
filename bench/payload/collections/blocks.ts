import type { Block } from "payload";

export const blocks: Block[] = [
  { slug: "text", fields: [{ name: "body", type: "richText", required: true }] },
  {
    slug: "quote",
    fields: [
      { name: "words", type: "textarea", required: true },
      { name: "source", type: "text" },
    ],
  },
  {
    slug: "callout",
    fields: [
      { name: "heading", type: "text", required: true },
      { name: "body", type: "richText" },
      { name: "link", type: "relationship", relationTo: "pages" },
    ],
  },
];
