import { type Component, pageAt, type Passage, type Place, type Run } from "../../content/pages";

/** Payload counts its rows from 1. */
export const idOf = (number: number): number => number + 1;

const ELEMENT = { version: 1, direction: "ltr", format: "", indent: 0 };

/** A page's fields, as Payload's API takes them. */
export function dataOf(place: Place, lead?: string): object {
  const page = pageAt(place);
  const rowId = (index: number): string =>
    [place.number, index].map((part) => String(part).padStart(12, "0")).join("");
  return {
    title: page.title,
    slug: page.slug,
    parent: page.parent === undefined ? null : idOf(page.parent),
    lead: lead ?? page.lead,
    main: page.components.map((one, index) => ({ id: rowId(index), blockType: one.type, ...fieldsOf(one) })),
  };
}

function fieldsOf(component: Component): object {
  if (component.type === "quote") return { words: component.words, source: component.source };
  const body = { root: { ...ELEMENT, type: "root", children: component.body.map(nodeOf) } };
  if (component.type === "text") return { body };
  const { heading, link } = component;
  return { heading, body, link: link === undefined ? null : idOf(link) };
}

function nodeOf({ kind, runs }: Passage): object {
  const own = kind === "heading" ? { tag: "h2" } : { textFormat: 0, textStyle: "" };
  return { ...ELEMENT, ...own, type: kind, children: runs.map(inlineOf) };
}

function inlineOf({ text, isBold, link }: Run): object {
  const node = {
    type: "text",
    version: 1,
    text,
    format: isBold ? 1 : 0,
    detail: 0,
    mode: "normal",
    style: "",
  };
  if (link === undefined) return node;
  const fields = { linkType: "internal", newTab: false, doc: { relationTo: "pages", value: idOf(link) } };
  return { ...ELEMENT, type: "link", version: 3, fields, children: [node] };
}
