import { z } from "zod";
import type { Asset } from "#lib/assets/asset";

export const MARKS = [
  "bold",
  "italic",
  "underline",
  "strike",
  "code",
  "subscript",
  "superscript",
  "link",
] as const;

export type MarkType = (typeof MARKS)[number];

/** Formatting on a piece of text, or a link. */
export interface RichTextMark {
  readonly type: MarkType;
  /** A link has the id of a page, or an address. In a view's props it always has an address. */
  readonly attrs?: { readonly href?: string | null; readonly entry?: string | null };
}

const INLINE = ["text", "hardBreak"] as const;
const BLOCKS = [
  "paragraph",
  "heading",
  "bulletList",
  "orderedList",
  "blockquote",
  "codeBlock",
  "horizontalRule",
  "table",
  "image",
] as const;

/** The nodes that each node can hold. */
const CHILDREN = {
  doc: BLOCKS,
  paragraph: INLINE,
  heading: INLINE,
  bulletList: ["listItem"],
  orderedList: ["listItem"],
  listItem: BLOCKS,
  blockquote: BLOCKS,
  codeBlock: ["text"],
  horizontalRule: [],
  image: [],
  table: ["tableRow"],
  tableRow: ["tableCell", "tableHeader"],
  tableCell: BLOCKS,
  tableHeader: BLOCKS,
  hardBreak: [],
  text: [],
} as const;

export type NodeType = keyof typeof CHILDREN;

/** A block, a picture or a piece of text in a rich text document. */
export interface RichTextNode {
  readonly type: NodeType;
  readonly attrs?: {
    readonly level?: number;
    readonly start?: number;
    readonly colspan?: number;
    readonly rowspan?: number;
    /** An image has the id of its asset. In a view's props it has `image` instead. */
    readonly asset?: string;
    readonly image?: Asset;
  };
  readonly content?: readonly RichTextNode[];
  readonly marks?: readonly RichTextMark[];
  readonly text?: string;
}

/** Rich text, as ProseMirror's JSON. */
export interface RichTextDocument extends RichTextNode {
  readonly type: "doc";
}

export const MAX_SPAN = 1000;

const span = z.int().min(1).max(MAX_SPAN).optional();

const mark = z.looseObject({
  type: z.enum(MARKS),
  attrs: z.looseObject({ href: z.string().nullish(), entry: z.uuid().nullish() }).optional(),
});

const node: z.ZodType<RichTextNode> = z
  .looseObject({
    type: z.enum(Object.keys(CHILDREN) as NodeType[]),
    attrs: z
      .looseObject({
        level: z.int().min(1).max(6).optional(),
        start: z.int().optional(),
        colspan: span,
        rowspan: span,
        asset: z.uuid().toLowerCase().optional(),
      })
      .optional(),
    content: z.array(z.lazy(() => node)).optional(),
    marks: z.array(mark).optional(),
    text: z.string().optional(),
  })
  .refine(({ type, text }) => (type === "text") === Boolean(text))
  .refine(({ type, attrs }) => type !== "image" || attrs?.asset !== undefined)
  .refine(({ type, content = [] }) =>
    content.every((child) => (CHILDREN[type] as readonly string[]).includes(child.type)),
  );

export const documentShape = node.refine(({ type }) => type === "doc") as z.ZodType<RichTextDocument>;

/** The node and everything in it, in reading order. */
export function* nodesIn(parent: RichTextNode): Generator<RichTextNode> {
  yield parent;
  for (const child of parent.content ?? []) yield* nodesIn(child);
}

export function marksIn(parent: RichTextNode): RichTextMark[] {
  return [...nodesIn(parent)].flatMap(({ marks = [] }) => marks);
}

/** The node with each mark in it replaced by any number of others. */
export function mapMarks(parent: RichTextNode, map: (mark: RichTextMark) => RichTextMark[]): RichTextNode {
  return {
    ...parent,
    ...(parent.marks && { marks: parent.marks.flatMap(map) }),
    ...(parent.content && { content: parent.content.map((child) => mapMarks(child, map)) }),
  };
}

/** The node with each image in it replaced, or left out. */
export function mapImages(parent: RichTextNode, map: (asset: string) => RichTextNode["attrs"]): RichTextNode {
  if (!parent.content?.length) return parent;
  const content = parent.content.flatMap((child): RichTextNode[] => {
    if (child.type !== "image") return [mapImages(child, map)];
    const attrs = map(child.attrs?.asset ?? "");
    return attrs ? [{ ...child, attrs }] : [];
  });
  return { ...parent, content: content.length > 0 ? content : [{ type: "paragraph" }] };
}

/** One line for each paragraph, heading or block of code. */
export function plainText({ type, text, content = [] }: RichTextNode): string {
  if (type === "hardBreak") return "\n";
  const isTextBlock = (CHILDREN[type] as readonly string[]).includes("text");
  return (
    text ??
    content
      .map(plainText)
      .filter(Boolean)
      .join(isTextBlock ? "" : "\n")
  );
}
