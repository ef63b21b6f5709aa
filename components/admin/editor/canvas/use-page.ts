import { type RefObject, useEffect, useRef, useState } from "react";
import { CANVAS_DATA, CANVAS_READY, type CanvasData } from "#lib/editing/canvas-protocol";
import type { DraftSession } from "#lib/editing/draft-session";
import type { PageData } from "#lib/pages/page-data";
import { type Box, keepUnmoved, measure } from "./geometry";

const PAUSE_MS = 2000;

/** The frame's document, once it listens. It is sent the data after each change and each save, unless that is held back. */
export function usePage(
  frame: RefObject<HTMLIFrameElement | null>,
  session: DraftSession,
  isHeld: boolean,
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

  // A frame that loaded while the sign-in had expired shows the sign-in. A save says that it is time to try again.
  useEffect(() => {
    let { revision } = session.getView().saved;
    return session.subscribe(() => {
      const [element, { saved }] = [frame.current, session.getView()];
      const address = element?.contentDocument?.URL;
      if (saved.revision !== revision && element && address !== element.src && address !== "about:blank")
        element.contentWindow?.location.replace(element.src);
      revision = saved.revision;
    });
  }, [frame, session]);

  // The frame loads what is saved, so a draft that has stood still since then needs no second render.
  const [loaded] = useState(() => session.getView().saved.revision);
  const told = useRef<{ page?: Document | undefined; data?: PageData; revision?: string | undefined }>({});

  useEffect(() => {
    if (!page || isHeld) return;
    let timer: ReturnType<typeof setTimeout> | undefined;

    function send(reason: CanvasData["reason"]): void {
      const { document, saved } = session.getView();
      told.current = {
        page,
        data: document.data,
        revision: reason === "typed" ? told.current.revision : saved.revision,
      };
      const detail = { data: document.data, reason };
      page?.defaultView?.dispatchEvent(new CustomEvent<CanvasData>(CANVAS_DATA, { detail }));
    }

    function follow(): void {
      const { document, saved } = session.getView();
      if (document.data !== told.current.data) send("typed");
      // Menus and loaders read what is saved, and a block that was kept may show another part of the page. That
      // can wait for a pause, and so never holds up the next keystroke.
      clearTimeout(timer);
      if (saved.revision !== told.current.revision) timer = setTimeout(send, PAUSE_MS, "saved");
    }

    if (page !== told.current.page) {
      const { isSaved, saved } = session.getView();
      send(isSaved && saved.revision === loaded ? "loaded" : "saved");
    }
    follow();
    const stop = session.subscribe(follow);
    return () => (stop(), clearTimeout(timer));
  }, [page, session, isHeld, loaded]);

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
        const measured = measure(page, scale);
        setBoxes((last) => keepUnmoved(last, measured));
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
