import { idNamed } from "#lib/content/hash";
import type { Values } from "#lib/fields/contract";
import type { RichTextMark, RichTextNode } from "#lib/fields/rich-text/document";
import { type Component, pageAt, type Passage, type Place, type Run } from "../../content/pages";

export const pageId = (number: number): string => idNamed(`page:${number}`);

/** A page's data, as Footlight stores it. */
export function dataOf(place: Place, lead?: string): Values {
  const page = pageAt(place);
  const main = page.components.map((one, index) => ({
    id: `c${index}`,
    type: one.type,
    fields: fieldsOf(one),
  }));
  return {
    ...(place.parent === undefined && { domains: ["*"] }),
    title: page.title,
    layout: "standard",
    fields: { lead: lead ?? page.lead },
    sections: { main },
  };
}

function fieldsOf(component: Component): Values {
  if (component.type === "quote") return { words: component.words, source: component.source };
  const body = { type: "doc", content: component.body.map(nodeOf) };
  if (component.type === "text") return { body };
  const { heading, link } = component;
  return { heading, body, ...(link !== undefined && { link: { entry: pageId(link) } }) };
}

function nodeOf({ kind, runs }: Passage): RichTextNode {
  return { type: kind, ...(kind === "heading" && { attrs: { level: 2 } }), content: runs.map(textOf) };
}

function textOf({ text, isBold, link }: Run): RichTextNode {
  const mark: RichTextMark =
    link === undefined ? { type: "bold" } : { type: "link", attrs: { entry: pageId(link) } };
  return { type: "text", text, ...((isBold || link !== undefined) && { marks: [mark] }) };
}
