import { type RefObject, useEffect, useEffectEvent, useRef, useState } from "react";
import { CANVAS_READY, type CanvasData } from "#lib/editing/canvas-protocol";
import type { Values } from "#lib/fields/contract";
import { type Box, measure } from "./geometry";

const PAUSE_MS = 2000;

/** The frame's document, once it listens. It is sent the data after each change and each save, unless that is undefined. */
export function usePage(
  frame: RefObject<HTMLIFrameElement | null>,
  data: Values | undefined,
  revision: string,
): Document | undefined {
  const [page, setPage] = useState<Document>();

  useEffect(() => {
    const onMessage = ({ source, data: message }: MessageEvent): void => {
      if (source === frame.current?.contentWindow && message === CANVAS_READY)
        setPage(frame.current.contentDocument ?? undefined);
    };
    addEventListener("message", onMessage);
    return () => removeEventListener("message", onMessage);
  }, [frame]);

  const send = useEffectEvent(() => {
    if (data) page?.defaultView?.postMessage({ footlightData: data } satisfies CanvasData, location.origin);
  });
  useEffect(() => send(), [page, data]);

  // Menus and loaders read what is saved. That can wait for a pause, and so never holds up the next keystroke.
  const caughtUp = useRef(revision);
  useEffect(() => {
    if (revision === caughtUp.current) return;
    const timer = setTimeout(() => ((caughtUp.current = revision), send()), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [revision, data]);

  return page;
}

/** Where the page's blocks are now. */
export function useBoxes(page: Document | undefined, scale: number): readonly Box[] {
  const [boxes, setBoxes] = useState<readonly Box[]>([]);

  useEffect(() => {
    if (!page) return;
    let request = 0;
    const update = (): void => {
      request ||= requestAnimationFrame(() => {
        request = 0;
        setBoxes(measure(page, scale));
      });
    };
    const stop = new AbortController();
    const [changes, sizes] = [new MutationObserver(update), new ResizeObserver(update)];
    changes.observe(page, { subtree: true, childList: true, attributes: true, characterData: true });
    sizes.observe(page.documentElement);
    for (const type of ["scroll", "resize", "load"]) {
      (type === "resize" ? page.defaultView : page)?.addEventListener(type, update, {
        capture: true,
        signal: stop.signal,
      });
    }
    update();
    return () => {
      cancelAnimationFrame(request);
      for (const observer of [changes, sizes]) observer.disconnect();
      stop.abort();
    };
  }, [page, scale]);

  return boxes;
}
