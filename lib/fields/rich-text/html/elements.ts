import type { DefaultTreeAdapterTypes } from "parse5";

export type HtmlNode = DefaultTreeAdapterTypes.ChildNode;
export type HtmlElement = DefaultTreeAdapterTypes.Element;

const UNSEEN = new Set(
  "head script style template title noscript iframe object embed svg select textarea xml".split(" "),
);

export function isElement(node: HtmlNode): node is HtmlElement {
  return "tagName" in node;
}

export function attribute(element: HtmlElement, name: string): string | undefined {
  return element.attrs.find((candidate) => candidate.name === name)?.value;
}

/** A property's value in the element's own `style`, in lower case. */
export function style(element: HtmlElement, property: string): string | undefined {
  const declarations = attribute(element, "style")?.toLowerCase().split(";") ?? [];
  const found = declarations.map((text) => text.split(":")).findLast(([name]) => name?.trim() === property);
  return found?.[1]?.trim();
}

/** Whether a reader of the source document does not see this element as text. */
export function isUnseen(element: HtmlElement): boolean {
  return UNSEEN.has(element.tagName) || style(element, "display") === "none";
}

/** Everything seen below a node, in order. It uses no recursion, so any depth will do. */
export function* descendants(root: HtmlElement): Generator<HtmlNode> {
  const pending = root.childNodes.toReversed();
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (isElement(node) && isUnseen(node)) continue;
    yield node;
    if (isElement(node)) for (const child of node.childNodes.toReversed()) pending.push(child);
  }
}

export function textOf(element: HtmlElement): string {
  return Array.from(descendants(element), (node) =>
    "value" in node ? node.value : node.nodeName === "br" ? "\n" : "",
  ).join("");
}
