"use client";

import { type ReactNode, startTransition, useEffect, useState } from "react";
import { CANVAS_DATA, CANVAS_READY, type CanvasData } from "#lib/editing/canvas-protocol";
import { toJson } from "#lib/editing/json-input";
import { isLong, partToRender } from "#lib/editing/part-to-render";
import { settle } from "#lib/operations/outcome";
import type { PageData } from "#lib/pages/page-data";
import { renderCanvasAction } from "./render-canvas-action";

/** The frame shares its thread with the form, which should paint the key first. */
const AFTER_PAINT_MS = 20;
const LONGEST_REST_MS = 400;
/** A long page waits for a gap this long between keys, or else for `LONGEST_LAG_MS`. */
const GAP_MS = 200;
const LONGEST_LAG_MS = 1000;

const sleep = (delay: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, delay));

/** In the editor's frame: has the server render what is being typed, and changes the page in place. */
export function CanvasBridge({ id, children }: { id: string; children: ReactNode }): ReactNode {
  const [{ page, onShown }, setRendered] = useState<{ page: ReactNode; onShown?: () => void }>({
    page: children,
  });
  useEffect(() => onShown?.(), [onShown]);

  useEffect(() => {
    /** The data that the page's blocks were rendered from, while they may be kept. */
    let shown: PageData | undefined;
    let waiting: PageData | undefined;
    let wantsAll = false;
    let isBusy = false;
    let lastKey = 0;

    async function findGap(): Promise<void> {
      const latest = performance.now() + LONGEST_LAG_MS;
      const left = (): number => Math.min(lastKey + GAP_MS, latest) - performance.now();
      while (left() > 0) await sleep(left());
    }

    async function render(data: PageData): Promise<void> {
      const part = shown && !wantsAll ? partToRender(shown, data) : { data };
      [shown, waiting, wantsAll] = [undefined, undefined, false];
      const outcome = await settle(renderCanvasAction(toJson({ id, ...part })));
      if (!outcome.ok) return;
      await new Promise<void>((resolve) =>
        startTransition(() => setRendered({ page: outcome.value, onShown: resolve })),
      );
      shown = data;
    }

    /** One request at a time, and the next has the newest data. It rests as long as it worked, to leave time for typing. */
    async function onData({ detail: { data, reason } }: CustomEvent<CanvasData>): Promise<void> {
      if (reason === "loaded") return void (shown = data);
      [waiting, lastKey] = [data, performance.now()];
      wantsAll ||= reason === "saved";
      if (isBusy) return;
      isBusy = true;
      await sleep(AFTER_PAINT_MS);
      while (waiting) {
        if (isLong(waiting)) await findGap();
        const start = performance.now();
        await render(waiting);
        await sleep(Math.min(performance.now() - start, LONGEST_REST_MS));
      }
      isBusy = false;
    }

    const stop = new AbortController();
    addEventListener(CANVAS_DATA, (event) => void onData(event as CustomEvent<CanvasData>), stop);
    window.parent.postMessage(CANVAS_READY, location.origin);
    return () => stop.abort();
  }, [id]);

  return page;
}
