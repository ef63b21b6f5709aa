"use client";

import { useEffect, useEffectEvent } from "react";

function leavesThePage(event: MouseEvent): boolean {
  const link = event.target instanceof Element && event.target.closest("a[href]");
  if (!(link instanceof HTMLAnchorElement) || link.target === "_blank" || link.hasAttribute("download"))
    return false;
  const opensElsewhere = event.ctrlKey || event.metaKey || event.shiftKey || event.altKey;
  // A link to another site unloads the page, which the browser asks about. One in rich text is not followed.
  const isFollowedHere = link.origin === location.origin && !link.isContentEditable;
  return isFollowedHere && !opensElsewhere && link.pathname !== location.pathname;
}

/**
 * While there is a message, it asks before a link leads away from the screen, and before the tab is closed or reloaded.
 * `onLeave` runs when the author follows a link all the same.
 */
export function useLeaveWarning(message: string | undefined, onLeave?: () => void): void {
  const onClick = useEffectEvent((event: MouseEvent) => {
    if (!leavesThePage(event)) return;
    if (confirm(message)) return onLeave?.();
    event.preventDefault();
    event.stopPropagation();
  });
  const isActive = message !== undefined;
  useEffect(() => {
    if (!isActive) return;
    const stop = new AbortController();
    addEventListener("beforeunload", (event) => event.preventDefault(), stop);
    addEventListener("click", (event) => onClick(event), { capture: true, signal: stop.signal });
    return () => stop.abort();
  }, [isActive]);
}
