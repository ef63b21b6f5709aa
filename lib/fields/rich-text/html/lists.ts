import type { RichTextNode } from "../document";
import { descendants, isElement, style, textOf, type HtmlElement } from "./elements";

/**
 * A list item by itself. Word processors give nesting as a level on each item, or as lists inside lists with
 * levels skipped, so items are collected flat and nested afterwards.
 */
export interface FlatItem {
  readonly level: number;
  readonly type: "bulletList" | "orderedList";
  /** The number that a list would start with, if this were its first item. */
  readonly start: number;
  /** Items of different sources don't share a list at the top. */
  readonly source: unknown;
  readonly content: readonly RichTextNode[];
}

const MAX_LEVELS = 9;

interface OpenList {
  level: number;
  readonly first: FlatItem;
  readonly items: { type: "listItem"; content: RichTextNode[] }[];
}

export function nestItems(items: readonly FlatItem[]): RichTextNode[] {
  const top: RichTextNode[] = [];
  const open: OpenList[] = [];
  for (const item of items) {
    const level = Math.min(item.level, MAX_LEVELS);
    let sibling: OpenList | undefined;
    while ((open.at(-1)?.level ?? 0) >= level) sibling = open.pop();
    const continues =
      sibling?.first.type === item.type && (open.length > 0 || sibling.first.source === item.source);
    const list: OpenList = continues && sibling ? sibling : { level, first: item, items: [] };
    if (!continues) {
      const attrs = item.type === "orderedList" ? { attrs: { start: item.start } } : {};
      (open.at(-1)?.items.at(-1)?.content ?? top).push({ type: item.type, ...attrs, content: list.items });
    }
    // ProseMirror's list items begin with a paragraph.
    const lead: RichTextNode[] = item.content[0]?.type === "paragraph" ? [] : [{ type: "paragraph" }];
    list.items.push({ type: "listItem", content: [...lead, ...item.content] });
    list.level = level;
    open.push(list);
  }
  return top;
}

/** Word writes an item's bullet or number out as text, in an element that it marks so. */
export function isWordMarker(element: HtmlElement): boolean {
  return style(element, "mso-list") === "ignore";
}

/** Reads a paragraph that Word means as a list item. */
export function wordItem(paragraph: HtmlElement): Omit<FlatItem, "content"> | undefined {
  const [, source, level] = style(paragraph, "mso-list")?.match(/^(l\d+)\s+level(\d+)/) ?? [];
  if (!source) return undefined;
  const marker = [...descendants(paragraph)].filter(isElement).find(isWordMarker);
  const text = marker ? textOf(marker).trim() : "";
  // "o" is a bullet; "a)", "iv." and "1.2" are numbers.
  const isNumber = /\p{N}|\p{L}[.)]/u.test(text);
  const start = Number(text.match(/(\d{1,9})\D*$/)?.[1] ?? 1);
  return { source, level: Math.max(1, Number(level)), type: isNumber ? "orderedList" : "bulletList", start };
}
