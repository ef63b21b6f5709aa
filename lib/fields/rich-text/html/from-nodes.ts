import { MAX_SPAN, type RichTextDocument, type RichTextMark, type RichTextNode } from "../document";
import { featuresOf, type Feature, type Toolbar } from "../features";
import { attribute, isElement, isUnseen, textOf, type HtmlElement, type HtmlNode } from "./elements";
import { Flow } from "./flow";
import { isWordMarker, wordItem, type FlatItem } from "./lists";
import { assetAt, marksInside, withoutRedundant } from "./marks";

/** Below these depths the text is kept and the structure is not. */
const MAX_ELEMENT_DEPTH = 200;
const MAX_BLOCK_DEPTH = 12;

const BLOCK_TAGS = new Set(
  `address article aside blockquote caption center dd details div dl dt fieldset figcaption figure footer form
   h1 h2 h3 h4 h5 h6 header hr li main nav ol p pre section summary table td th tr ul`.split(/\s+/),
);

interface Scope {
  readonly features: readonly Feature[];
  readonly marks: readonly RichTextMark[];
  readonly elementDepth: number;
  readonly blockDepth: number;
  /** The list whose items are being read. */
  readonly list?: Omit<FlatItem, "content">;
}

/** What `richTextFromHtml` does, for HTML that is parsed already. */
export function richTextFromNodes(nodes: readonly HtmlNode[], toolbar?: Toolbar): RichTextDocument {
  const scope = { features: featuresOf(toolbar), marks: [], elementDepth: 0, blockDepth: 0 };
  return { type: "doc", content: orParagraph(blocksOf(nodes, scope)) };
}

function orParagraph(blocks: RichTextNode[]): RichTextNode[] {
  return blocks.length > 0 ? blocks : [{ type: "paragraph" }];
}

function blocksOf(nodes: readonly HtmlNode[], scope: Scope): RichTextNode[] {
  const flow = new Flow();
  for (const node of nodes) read(node, flow, { ...scope, list: undefined, blockDepth: scope.blockDepth + 1 });
  return flow.finish();
}

function read(node: HtmlNode, flow: Flow, outer: Scope): void {
  const addText = (text: string): void =>
    flow.addText(text, withoutRedundant(outer.marks.filter(({ type }) => outer.features.includes(type))));
  if ("value" in node) return addText(node.value);
  if (!isElement(node) || isUnseen(node) || isWordMarker(node)) return;
  if (node.tagName === "br") return flow.addBreak();
  if (outer.elementDepth > MAX_ELEMENT_DEPTH) return addText(textOf(node));

  const scope = { ...outer, marks: marksInside(node, outer.marks), elementDepth: outer.elementDepth + 1 };
  if (scope.blockDepth <= MAX_BLOCK_DEPTH && readStructure(node, flow, scope)) return;
  if (BLOCK_TAGS.has(node.tagName)) flow.endParagraph();
  for (const child of node.childNodes) read(child, flow, scope);
  if (BLOCK_TAGS.has(node.tagName)) flow.endParagraph();
}

/** Returns false for an element that is no structure which the field allows. */
function readStructure(element: HtmlElement, flow: Flow, scope: Scope): boolean {
  const { tagName, childNodes } = element;
  if (tagName === "ul" || tagName === "ol") {
    flow.endParagraph();
    for (const child of childNodes) read(child, flow, { ...scope, list: listIn(element, scope) });
    flow.endParagraph();
    return true;
  }
  const item = tagName === "li" ? scope.list : tagName === "p" ? wordItem(element) : undefined;
  if (item && scope.features.includes(item.type)) {
    flow.addItem({ ...item, content: blocksOf(childNodes, scope) });
    return true;
  }
  const blocks = convertBlock(element, scope);
  if (blocks) flow.addBlocks(blocks);
  return blocks !== undefined;
}

function listIn(element: HtmlElement, { list: outer }: Scope): Scope["list"] {
  return {
    type: element.tagName === "ol" ? "orderedList" : "bulletList",
    level: (outer?.level ?? 0) + 1,
    start: numberIn(element, "start", 999_999_999),
    source: outer?.source ?? element,
  };
}

function convertBlock(element: HtmlElement, scope: Scope): RichTextNode[] | undefined {
  const { tagName, childNodes } = element;
  const allows = (feature: Feature): boolean => scope.features.includes(feature);
  if (/^h[1-6]$/.test(tagName) && allows("heading")) {
    const attrs = { level: Number(tagName[1]) };
    return blocksOf(childNodes, scope).map((block) =>
      block.type === "paragraph" ? { ...block, type: "heading", attrs } : block,
    );
  }
  if (tagName === "blockquote" && allows("blockquote")) {
    const content = blocksOf(childNodes, scope);
    return content.length > 0 ? [{ type: "blockquote", content }] : [];
  }
  if (tagName === "pre" && allows("codeBlock")) {
    const text = textOf(element).replace(/\n$/, "");
    return text ? [{ type: "codeBlock", content: [{ type: "text", text }] }] : [];
  }
  const asset = tagName === "img" && allows("image") ? assetAt(attribute(element, "src")) : undefined;
  if (asset) return [{ type: "image", attrs: { asset } }];
  if (tagName === "hr" && allows("horizontalRule")) return [{ type: "horizontalRule" }];
  return tagName === "table" && allows("table") ? convertTable(element, scope) : undefined;
}

function convertTable(table: HtmlElement, scope: Scope): RichTextNode[] {
  const within = (parent: HtmlElement, ...tags: string[]): HtmlElement[] =>
    parent.childNodes.filter(isElement).filter((child) => tags.includes(child.tagName) && !isUnseen(child));
  const convertCell = (cell: HtmlElement): RichTextNode => ({
    type: cell.tagName === "th" ? "tableHeader" : "tableCell",
    attrs: { colspan: numberIn(cell, "colspan", MAX_SPAN), rowspan: numberIn(cell, "rowspan", MAX_SPAN) },
    content: orParagraph(blocksOf(cell.childNodes, { ...scope, marks: marksInside(cell, scope.marks) })),
  });
  const rows = within(table, "thead", "tbody", "tfoot")
    .flatMap((group) => within(group, "tr"))
    .map((row): RichTextNode => ({ type: "tableRow", content: within(row, "td", "th").map(convertCell) }));
  const hasCells = rows.some(({ content }) => content?.length);
  return [
    ...blocksOf(within(table, "caption"), scope),
    ...(hasCells ? [{ type: "table", content: rows } as const] : []),
  ];
}

function numberIn(element: HtmlElement, name: string, max: number): number {
  return Math.min(Math.max(parseInt(attribute(element, name) ?? "") || 1, 1), max);
}
