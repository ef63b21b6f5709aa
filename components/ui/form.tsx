"use client";

import { useEffect, useRef, useState, useTransition, type FormEvent, type ReactNode } from "react";
import type { Failure } from "#lib/operations/outcome";
import { useActOnce } from "./act-once";
import { Notice } from "./notice";

/** Sends a form. It returns the failure to show, if there is one. */
export type Submit = (fields: FormData) => Promise<Failure | void> | void;

export interface Submission {
  readonly isPending: boolean;
  /** The message for the field of this name. */
  errorAt(name: string): string | undefined;
  /** The failure, unless the form's fields show all of it. */
  readonly notice: ReactNode;
  onSubmit(event: FormEvent<HTMLFormElement>): void;
}

/** Runs a form that is sent as a whole. It is sent once, and what was typed stays after a failure. */
export function useSubmission(submit: Submit): Submission {
  const [isPending, startTransition] = useTransition();
  const [failure, setFailure] = useState<Failure & { isAtFields: boolean }>();
  const actOnce = useActOnce();
  const sentForm = useRef<HTMLFormElement>(undefined);

  // In a long form, the notice may be far from the button that was pressed.
  useEffect(() => {
    if (failure && !failure.isAtFields)
      sentForm.current
        ?.querySelector('[role="alert"][data-tone="danger"]')
        ?.scrollIntoView({ block: "nearest" });
  }, [failure]);

  async function send(form: HTMLFormElement): Promise<void> {
    sentForm.current = form;
    const failed = await submit(new FormData(form));
    const controls = failed?.problems.map(({ path }) => form.elements.namedItem(String(path[0]))) ?? [];
    setFailure(
      failed ? { ...failed, isAtFields: controls.length > 0 && controls.every(Boolean) } : undefined,
    );
    if (controls[0] instanceof HTMLElement) controls[0].focus();
  }

  return {
    isPending,
    errorAt: (name) =>
      failure?.isAtFields ? failure.problems.find(({ path }) => path[0] === name)?.message : undefined,
    notice: failure && !failure.isAtFields && <Notice tone="danger">{failure.message}</Notice>,
    onSubmit(event) {
      event.preventDefault();
      // A dialog may be opened from a field of another, and React passes events out of portals.
      event.stopPropagation();
      if (isPending) return;
      const form = event.currentTarget;
      actOnce(() => new Promise<void>((resolve) => startTransition(() => send(form).finally(resolve))));
    },
  };
}
