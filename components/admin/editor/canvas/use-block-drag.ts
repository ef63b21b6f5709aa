import {
  type PointerEvent as ReactPointerEvent,
  type RefObject,
  useEffect,
  useEffectEvent,
  useState,
} from "react";
import { findBlock, moveBlock } from "#lib/editing/page-edits";
import { useEditor } from "../editor-context";
import { hasRoom, isInheriting } from "../sections/section-rules";
import { type Box, distanceTo, type Gap, gapsAround } from "./geometry";

const EDGE = 48;
const SCROLL_STEP = 14;

export interface BlockDrag {
  readonly id: string | undefined;
  /** Where it would land. Undefined over a section that does not take it. */
  readonly gap: Gap | undefined;
  start(id: string, event: ReactPointerEvent): void;
}

/** Dragging a block over the page. Near the frame's top and bottom, the page scrolls. Escape gives up. */
export function useBlockDrag(frame: RefObject<HTMLIFrameElement | null>, boxes: readonly Box[]): BlockDrag {
  const { entry, data, sections, edit } = useEditor();
  const [drag, setDrag] = useState<{ id: string; at?: { x: number; y: number } }>();
  const found = drag && findBlock(data, drag.id);

  function takes(name: string): boolean {
    const section = sections.find((one) => one.name === name);
    if (!section || !found) return false;
    return (
      name === found.section ||
      (section.allowed.includes(found.block.type) &&
        hasRoom(section, data) &&
        !isInheriting(section, data, entry))
    );
  }

  function gapAt({ x, y }: { x: number; y: number }): Gap | undefined {
    const [box] = boxes.toSorted((a, b) => distanceTo(a.rect, x, y) - distanceTo(b.rect, x, y));
    if (!box || !takes(box.section)) return undefined;
    return gapsAround(box, boxes).sort((a, b) => distanceTo(a.line, x, y) - distanceTo(b.line, x, y))[0];
  }

  function pointOf({ clientX, clientY }: PointerEvent): { x: number; y: number } {
    const { left = 0, top = 0 } = frame.current?.getBoundingClientRect() ?? {};
    return { x: clientX - left, y: clientY - top };
  }

  const onMove = useEffectEvent((event: PointerEvent) =>
    setDrag((last) => last && { ...last, at: pointOf(event) }),
  );
  const onDrop = useEffectEvent((event: PointerEvent) => {
    const gap = drag?.at && gapAt(pointOf(event));
    if (gap) edit(moveBlock(drag.id, gap));
    setDrag(undefined);
  });
  const scroll = useEffectEvent(() => {
    const [y, height] = [drag?.at?.y, frame.current?.getBoundingClientRect().height ?? 0];
    if (y !== undefined)
      frame.current?.contentWindow?.scrollBy(
        0,
        y < EDGE ? -SCROLL_STEP : y > height - EDGE ? SCROLL_STEP : 0,
      );
  });

  const id = drag?.id;
  useEffect(() => {
    if (id === undefined) return;
    const stop = new AbortController();
    const timer = setInterval(() => scroll(), 16);
    addEventListener("pointermove", (event) => onMove(event), stop);
    addEventListener("pointerup", (event) => onDrop(event), stop);
    addEventListener("pointercancel", () => setDrag(undefined), stop);
    addEventListener("keydown", ({ key }) => key === "Escape" && setDrag(undefined), stop);
    return () => (stop.abort(), clearInterval(timer));
  }, [id]);

  return {
    id,
    gap: drag?.at && gapAt(drag.at),
    start(block, event) {
      if (event.button !== 0) return;
      // Otherwise the frame would get the pointer's events.
      event.currentTarget.setPointerCapture(event.pointerId);
      setDrag({ id: block });
    },
  };
}
