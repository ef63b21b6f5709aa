"use client";

import { createContext, use, useEffect, useEffectEvent, useState, useSyncExternalStore } from "react";
import { PendingInput, type UploadResult } from "#lib/editing/pending-input";
import type { UnreadableInput } from "#lib/fields/text-reader";
import type { Path } from "#lib/operations/refusal";
import { afterClick } from "./after-click";
import { dismissToast, toast } from "./toast";

const WAITING = "Waiting for the uploads to finish…";

/** The pending input of the form around a control. A form without one keeps it only as long as the control. */
export const PendingInputContext = createContext<PendingInput | undefined>(undefined);

/** The path of the field around a control. */
export const FieldPathContext = createContext<Path>([]);

export function usePendingInput(): PendingInput {
  const [own] = useState(() => new PendingInput());
  return use(PendingInputContext) ?? own;
}

/** What an editor needs to keep text that it can't read. */
export interface UnreadableState {
  /** While there is one, the box shows its text in place of the value. */
  readonly unreadable: UnreadableInput | undefined;
  /** Its message, once the box has been left or the form submitted. */
  readonly error: string | undefined;
  /** Call it in place of `onChange` for text that can't be read, and with undefined once it can. */
  setUnreadable(input: UnreadableInput | undefined): void;
  /** Call it when the box is left. */
  showError(): void;
}

/**
 * Gives the form the text that an editor can't read. The form keeps it while the editor is off the screen, and refuses
 * to be published or submitted until it is mended. An editor with several boxes gives each a name.
 */
export function useUnreadableInput(box = ""): UnreadableState {
  const pending = usePendingInput();
  const path = use(FieldPathContext);
  const held = useSyncExternalStore(
    pending.subscribe,
    () => pending.textAt(path, box),
    () => undefined,
  );
  const showError = (): void => afterClick(() => pending.showErrors(path));
  // A box that leaves the screen with the focus, as it does with its tab, gets no blur event.
  const onRemove = useEffectEvent(() => held && showError());
  useEffect(() => () => onRemove(), []);
  return {
    unreadable: held?.input,
    error: held?.isErrorShown ? held.input.message : undefined,
    setUnreadable: (input) => pending.setText(path, box, input),
    showError,
  };
}

/** Ties an upload to the field around the caller. The form waits for it, and takes its result wherever the author is. */
export function useUploadTracker(): (work: Promise<UploadResult>, replaces?: boolean) => void {
  const pending = usePendingInput();
  const path = use(FieldPathContext);
  return async (work, replaces) => {
    if (await pending.track(path, work, replaces)) return;
    toast("An upload has finished, but its field has been removed. Look for the file in Assets.", {
      isError: true,
    });
  };
}

/** Waits for a form's uploads, and says whether it can be sent. If a text is in the way, `goTo` gets its path. */
export async function isInputComplete(pending: PendingInput, goTo: (path: Path) => void): Promise<boolean> {
  function areTextsRead(): boolean {
    const [first] = pending.problems();
    if (!first) return true;
    pending.showErrors();
    goTo(first.path);
    return false;
  }

  if (!areTextsRead()) return false;
  if (!pending.isUploading) return true;
  toast(WAITING, { stays: true });
  const haveArrived = await pending.waitForUploads();
  dismissToast(WAITING);
  if (haveArrived) return areTextsRead();
  toast("A file was not uploaded, so nothing else was done. Upload it again, or go on without it.", {
    isError: true,
  });
  return false;
}
