import type { HtmlElement, HtmlNode } from "../html/elements";

/** The elements and texts in a node, as parse5 would give them. The browser's own parser saves loading that. */
export function nodesOf(parent: Node): HtmlNode[] {
  // A form's controls shadow its properties by their names.
  const read = <Name extends keyof Element>(node: Node, name: Name): Element[Name] =>
    Reflect.get(Element.prototype, name, node);
  return Array.from(read(parent, "childNodes")).flatMap((node): HtmlNode[] => {
    if (node instanceof Text) return [{ nodeName: "#text", value: node.data, parentNode: null }];
    if (!(node instanceof Element)) return [];
    const tagName = read(node, "localName");
    return [
      {
        nodeName: tagName,
        tagName,
        namespaceURI: read(node, "namespaceURI") as HtmlElement["namespaceURI"],
        attrs: Array.from(read(node, "attributes"), ({ name, value }) => ({ name, value })),
        childNodes: nodesOf(node),
        parentNode: null,
      },
    ];
  });
}
