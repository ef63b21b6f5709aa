"use client";

import { useRouter } from "next/navigation";
import { useEffect } from "react";
import { PREVIEW_READY, REFRESH_PREVIEW } from "#lib/editing/preview-messages";

/** In the editor's frame: renders the draft again when told to, in place, and keeps links from leaving it. */
export function PreviewBridge(): null {
  const router = useRouter();
  useEffect(() => {
    if (window.parent === window) return;
    const stop = new AbortController();
    const onMessage = ({ origin, data }: MessageEvent): void => {
      if (origin === location.origin && data === REFRESH_PREVIEW) router.refresh();
    };
    const onClick = (event: MouseEvent): void => {
      if (event.target instanceof Element && event.target.closest("a[href]:not([href^='#'])"))
        event.preventDefault();
    };
    addEventListener("message", onMessage, stop);
    addEventListener("click", onClick, { capture: true, signal: stop.signal });
    window.parent.postMessage(PREVIEW_READY, location.origin);
    return () => stop.abort();
  }, [router]);
  return null;
}
