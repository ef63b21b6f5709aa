import { MARKS, type NodeType } from "./document";

const BLOCK_FEATURES = [
  "heading",
  "bulletList",
  "orderedList",
  "blockquote",
  "codeBlock",
  "horizontalRule",
  "table",
  "image",
] as const satisfies NodeType[];

/** A kind of formatting that a field can offer. Each is named as its node or mark. */
export type Feature = (typeof MARKS)[number] | (typeof BLOCK_FEATURES)[number];

export const PRESETS = {
  inline: ["bold", "italic", "link"],
  basic: ["bold", "italic", "link", "bulletList", "orderedList"],
  full: [...MARKS, ...BLOCK_FEATURES],
} as const satisfies Record<string, readonly Feature[]>;

/** A preset's name, or a list of features. */
export type Toolbar = keyof typeof PRESETS | readonly Feature[];

export const FEATURE_LABELS: Readonly<Record<Feature, string>> = {
  bold: "Bold",
  italic: "Italic",
  underline: "Underline",
  strike: "Strikethrough",
  code: "Code",
  subscript: "Subscript",
  superscript: "Superscript",
  link: "Link",
  heading: "Heading",
  bulletList: "Bulleted list",
  orderedList: "Numbered list",
  blockquote: "Quote",
  codeBlock: "Code block",
  horizontalRule: "Divider",
  table: "Table",
  image: "Picture",
};

export function isFeature(name: string): name is Feature {
  return Object.hasOwn(FEATURE_LABELS, name);
}

export function featuresOf(toolbar: Toolbar = "full"): readonly Feature[] {
  return typeof toolbar === "string" ? PRESETS[toolbar] : toolbar;
}
