"use client";

import { type ReactNode, startTransition, useEffect, useState } from "react";
import { CANVAS_READY, type CanvasData } from "#lib/editing/canvas-protocol";
import type { Values } from "#lib/fields/contract";
import { settle } from "#lib/operations/outcome";
import { renderCanvasAction } from "./render-canvas-action";

/** In the editor's frame: has the server render what is being typed, and changes the page in place. */
export function CanvasBridge({ id, children }: { id: string; children: ReactNode }): ReactNode {
  const [page, setPage] = useState(children);

  useEffect(() => {
    let waiting: Values | undefined;
    let isBusy = false;

    /** One request at a time, and the next has the newest data. */
    async function onMessage({
      source,
      origin,
      data,
    }: MessageEvent<Partial<CanvasData> | null>): Promise<void> {
      if (source !== window.parent || origin !== location.origin || !data?.footlightData) return;
      waiting = data.footlightData;
      while (waiting && !isBusy) {
        const request = renderCanvasAction({ id, data: waiting });
        [waiting, isBusy] = [undefined, true];
        const outcome = await settle(request);
        isBusy = false;
        if (outcome.ok) startTransition(() => setPage(outcome.value));
      }
    }

    addEventListener("message", onMessage);
    window.parent.postMessage(CANVAS_READY, location.origin);
    return () => removeEventListener("message", onMessage);
  }, [id]);

  return page;
}
