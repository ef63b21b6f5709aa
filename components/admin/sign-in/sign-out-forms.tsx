"use client";

import { type ReactNode, useEffect } from "react";
import { Dialogs } from "#components/ui/ask";

/** Has the account pages' plain forms ask about unsaved work before they sign the author out. */
export function SignOutForms({ author, hasShell }: { author: string; hasShell: boolean }): ReactNode {
  useEffect(() => {
    let isAnswered = false;

    async function askAndSend(form: HTMLFormElement): Promise<void> {
      // Signing out must work even if the question can't be loaded.
      const loaded = await import("./unsaved-work").catch(() => undefined);
      const finish = await loaded?.askAboutUnsavedWork(author);
      if (loaded && !finish) return;
      finish?.();
      isAnswered = true;
      form.requestSubmit();
      isAnswered = false;
    }

    function onSubmit(event: SubmitEvent): void {
      const form = event.target as HTMLFormElement;
      if (isAnswered || !form.matches("[data-signs-out]")) return;
      event.preventDefault();
      // The sheet would take its other forms for sent, and stop warning of their changes.
      event.stopPropagation();
      // A form ignores requestSubmit until its current submit event is over.
      setTimeout(() => void askAndSend(form));
    }

    addEventListener("submit", onSubmit, true);
    return () => removeEventListener("submit", onSubmit, true);
  }, [author]);
  return !hasShell && <Dialogs />;
}
