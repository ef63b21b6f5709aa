"use client";

import { useEffect, useEffectEvent } from "react";
import { guardHistorySteps } from "./history-steps";

/** The warning of a form that is saved as a whole. */
export const UNSAVED_CHANGES = "Your changes are not saved. Leave without saving them?";

interface Warning {
  message(): string | undefined;
  onLeave(): void;
}

/** One screen may have several forms, and asks once for all of them. */
const warnings = new Set<Warning>();
let listening: AbortController | undefined;

/**
 * While there is a message, it asks before a link, Back or Forward leads away from the screen, and before the tab is
 * closed or reloaded. `onLeave` runs when the author goes to another screen all the same.
 */
export function useLeaveWarning(message: string | undefined, onLeave?: () => void): void {
  const currentMessage = useEffectEvent(() => message);
  const leave = useEffectEvent(() => onLeave?.());
  const isActive = message !== undefined;
  useEffect(() => {
    if (!isActive) return;
    const warning: Warning = { message: () => currentMessage(), onLeave: () => leave() };
    if (warnings.size === 0) listening = listen();
    warnings.add(warning);
    return () => {
      warnings.delete(warning);
      if (warnings.size === 0) listening?.abort();
    };
  }, [isActive]);
}

/** Whether the screen may be left. Code that navigates without a link asks this first. */
export function confirmLeaving(): boolean {
  const [first] = warnings;
  if (first && !confirm(first.message())) return false;
  for (const warning of [...warnings]) warning.onLeave();
  return true;
}

function listen(): AbortController {
  const stop = new AbortController();
  // Capturing puts a click here before the link's own handler.
  const options = { capture: true, signal: stop.signal };
  const path = location.pathname;
  let url = location.href;
  let state: unknown = history.state;

  /** The screen's own query may change while it is open. */
  function notePlace(): void {
    if (location.pathname !== path) return;
    url = location.href;
    state = history.state;
  }

  /** A step through the history can't be refused, so the router is not told of it, and the address is put back. */
  function onHistoryStep(event: PopStateEvent): void {
    if (location.pathname === path || confirmLeaving()) return notePlace();
    event.stopImmediatePropagation();
    history.pushState(state, "", url);
  }

  function onClick(event: MouseEvent): void {
    if (!leavesThePage(event) || confirmLeaving()) return;
    event.preventDefault();
    event.stopPropagation();
  }

  addEventListener("beforeunload", (event) => event.preventDefault(), options);
  addEventListener("click", onClick, options);
  guardHistorySteps(onHistoryStep, stop.signal);
  addEventListener("input", notePlace, options);
  return stop;
}

function leavesThePage(event: MouseEvent): boolean {
  const link = event.target instanceof Element && event.target.closest("a[href]");
  if (!(link instanceof HTMLAnchorElement) || link.target === "_blank" || link.hasAttribute("download"))
    return false;
  const opensElsewhere = event.ctrlKey || event.metaKey || event.shiftKey || event.altKey;
  // A link to another site unloads the page, which the browser asks about. One in rich text is not followed.
  const isFollowedHere = link.origin === location.origin && !link.isContentEditable;
  return isFollowedHere && !opensElsewhere && link.pathname !== location.pathname;
}
