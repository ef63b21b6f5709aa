"use client";

import { type FormEvent, type ReactNode, useState } from "react";
import { flushSync } from "react-dom";
import { UNSAVED_CHANGES, useLeaveWarning } from "#components/ui/use-leave-warning";

/** Passwords and codes are left out: a browser may fill them in unasked, and they are no work to lose. */
function isEdited(control: Element): boolean {
  if (control instanceof HTMLTextAreaElement) return control.value !== control.defaultValue;
  if (control instanceof HTMLSelectElement)
    return [...control.options].some(({ selected, defaultSelected }) => defaultSelected && !selected);
  if (!(control instanceof HTMLInputElement)) return false;
  if (control.type === "password" || control.autocomplete === "one-time-code") return false;
  return ["checkbox", "radio"].includes(control.type)
    ? control.checked !== control.defaultChecked
    : control.value !== control.defaultValue;
}

/** Asks before an author leaves the plain forms inside it with changes that are not sent. */
export function UnsavedSheet({ children }: { children: ReactNode }): ReactNode {
  const [isUnsaved, setUnsaved] = useState(false);
  useLeaveWarning(isUnsaved ? UNSAVED_CHANGES : undefined);
  const onInput = ({ currentTarget }: FormEvent): void =>
    setUnsaved([...currentTarget.querySelectorAll("input, textarea, select")].some(isEdited));
  return (
    <div onInput={onInput} onSubmit={() => flushSync(() => setUnsaved(false))}>
      {children}
    </div>
  );
}
