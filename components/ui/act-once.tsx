import { useState } from "react";

/** A press may be reported a moment after the button is let go. */
const AFTER_RELEASE_MS = 150;

/** The click or key in hand has started an action. */
let hasActed = false;
/** The click or key in hand only repeats the one that did: a double click's second half, or a key that is held. */
let isRepeat = false;
let releasing: ReturnType<typeof setTimeout> | undefined;
let dialogsClosed = 0;

function notePress(event: MouseEvent | KeyboardEvent): void {
  clearTimeout(releasing);
  isRepeat = hasActed && ("repeat" in event ? event.repeat : event.detail > 1);
  hasActed = isRepeat;
}

function noteRelease(): void {
  releasing = setTimeout(() => (isRepeat = false), AFTER_RELEASE_MS);
}

if (typeof window !== "undefined") {
  for (const type of ["mousedown", "keydown"] as const) addEventListener(type, notePress, true);
  for (const type of ["mouseup", "keyup"] as const) addEventListener(type, noteRelease, true);
}

/** A command that waits for a dialog never ends if another dialog takes its place, so its button must not wait for it. */
export function noteDialogClosed(): void {
  dialogsClosed++;
}

/** Runs a control's action, unless that would repeat it. `isCommand` treats one that returns no promise as if it did. */
export type ActOnce = (action: () => unknown, options?: { readonly isCommand?: boolean }) => void;

/**
 * An action that returns a promise is a command. Its control does nothing until the promise settles, and the rest of
 * the double click does nothing on any control, since another may have moved under the pointer. Other actions, such
 * as Undo, run on every press. This is kept outside React's state, which changes too late for two clicks in one frame.
 */
export function useActOnce(): ActOnce {
  const [actOnce] = useState((): ActOnce => {
    let running: { readonly dialogsClosed: number } | undefined;
    return (action, { isCommand = false } = {}) => {
      if (isRepeat || running?.dialogsClosed === dialogsClosed) return;
      const result = action();
      if (!isCommand && !(result instanceof Promise)) return;
      const own = { dialogsClosed };
      const end = (): void => {
        if (running === own) running = undefined;
      };
      running = own;
      hasActed = true;
      if (result instanceof Promise) void result.finally(end);
      else setTimeout(end);
    };
  });
  return actOnce;
}
