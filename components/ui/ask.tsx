"use client";

import { Fragment, useSyncExternalStore, type ReactNode } from "react";
import { noteDialogClosed } from "./act-once";
import { createSignal } from "./signal";

const shown = createSignal<ReactNode>(undefined);
let asked = 0;

/** Shows a dialog over the screen, in place of the last one. Without a dialog, it closes that. */
export function showDialog(dialog?: ReactNode): void {
  if (shown.get()) noteDialogClosed();
  shown.set(dialog);
}

/** Shows a dialog until it answers, so that a command with a question in it reads from top to bottom. */
export function ask<Answer>(
  render: (answer: (value?: Answer) => void) => ReactNode,
): Promise<Answer | undefined> {
  return new Promise((resolve) => {
    const answer = (value?: Answer): void => {
      showDialog();
      resolve(value);
    };
    showDialog(<Fragment key={asked++}>{render(answer)}</Fragment>);
  });
}

export function Dialogs(): ReactNode {
  return useSyncExternalStore(shown.subscribe, shown.get, () => undefined);
}
