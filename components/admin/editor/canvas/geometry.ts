import { BLOCK_ATTRIBUTE, SECTION_ATTRIBUTE } from "#lib/editing/canvas-protocol";
import { isUnchanged } from "#lib/editing/changes";
import type { Spot } from "#lib/editing/page-edits";

/** In the editor's pixels, from the top left of the frame. */
export interface Rect {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/** A block on the page or, without an id, an empty section. */
export interface Box {
  readonly id: string | undefined;
  readonly section: string;
  readonly elements: readonly Element[];
  readonly rect: Rect;
}

/** A place for a block, drawn as a line. One beside a block has no width, and one above or below it no height. */
export interface Gap extends Spot {
  readonly line: Rect;
}

/** In the order of the page. What a layout hides at this width is left out. */
export function measure(page: Document, scale: number): Box[] {
  const marked = new Map<string, Element[]>();
  for (const element of page.querySelectorAll(`body [${SECTION_ATTRIBUTE}]`)) {
    const key = `${element.getAttribute(SECTION_ATTRIBUTE)}/${element.getAttribute(BLOCK_ATTRIBUTE) ?? ""}`;
    if (element.getClientRects().length > 0) marked.set(key, [...(marked.get(key) ?? []), element]);
  }
  return [...marked].map(([key, elements]) => {
    const [section = "", id] = key.split("/");
    const rects = elements.map((element) => element.getBoundingClientRect());
    const edge = (pick: typeof Math.min, side: "left" | "top" | "right" | "bottom"): number =>
      pick(...rects.map((rect) => rect[side])) * scale;
    const [left, top] = [edge(Math.min, "left"), edge(Math.min, "top")];
    const rect = { left, top, width: edge(Math.max, "right") - left, height: edge(Math.max, "bottom") - top };
    return { id: id || undefined, section, elements, rect };
  });
}

/** The measured boxes, as the last ones wherever nothing differs, so that those are not drawn again. */
export function keepUnmoved(last: readonly Box[], measured: readonly Box[]): readonly Box[] {
  const isSame = (a: Box, b: Box | undefined): b is Box =>
    a.id === b?.id &&
    a.section === b?.section &&
    isUnchanged(a.rect, b.rect) &&
    a.elements.length === b.elements.length &&
    a.elements.every((element, index) => element === b.elements[index]);
  const boxes = measured.map((box, index) => (isSame(box, last[index]) ? last[index] : box));
  return boxes.length === last.length && boxes.every((box, index) => box === last[index]) ? last : boxes;
}

/** The gaps before and after a block. They are at its sides when it stands in a row with a neighbour. */
export function gapsAround(box: Box, boxes: readonly Box[]): [Gap, Gap] {
  const { id, section, rect } = box;
  const siblings = boxes.filter((other) => other.section === section);
  const [previous, next] = [siblings[siblings.indexOf(box) - 1], siblings[siblings.indexOf(box) + 1]];
  const isLevel = (other: Box | undefined): other is Box =>
    other !== undefined && Math.abs(other.rect.top - rect.top) < Math.min(rect.height, other.rect.height) / 2;
  const sides = [
    { ...rect, width: 0 },
    { ...rect, left: rect.left + rect.width, width: 0 },
  ];
  const isReversed = isLevel(next)
    ? next.rect.left < rect.left
    : isLevel(previous) && previous.rect.left > rect.left;
  const [start, end] = (
    isLevel(previous) || isLevel(next)
      ? isReversed
        ? sides.toReversed()
        : sides
      : [
          { ...rect, height: 0 },
          { ...rect, top: rect.top + rect.height, height: 0 },
        ]
  ) as [Rect, Rect];
  return [
    { section, before: id, line: start },
    { section, before: next?.id, line: end },
  ];
}

export function distanceTo({ left, top, width, height }: Rect, x: number, y: number): number {
  return Math.hypot(Math.max(left - x, 0, x - left - width), Math.max(top - y, 0, y - top - height));
}
