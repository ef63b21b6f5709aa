"use client";

import { useEffectEvent, useId, useLayoutEffect, useRef, type ReactNode } from "react";
import type { UnreadableInput } from "#lib/fields/text-reader";
import { FieldHeading, FieldNotes } from "./field-frame";
import styles from "./field.module.css";
import { useUnreadableInput } from "./pending-input";

interface Props {
  type: "date" | "time" | "datetime-local";
  label: string;
  help?: string | undefined;
  /** A few words at the end of the label's line. */
  hint?: string;
  error: string | undefined;
  isRequired?: boolean | undefined;
  min?: string | undefined;
  max?: string | undefined;
  /** As the browser gives it: ISO 8601 with no zone. */
  value: string | null;
  onChange(value: string | null): void;
  onBlur(): void;
}

const UNREADABLE = {
  date: "This date is unfinished or does not exist.",
  time: "This time is unfinished.",
  "datetime-local": "Enter both a date that exists and a time.",
};

/**
 * A script can neither read nor set the parts of an unfinished date. So the element itself is kept, and goes back on
 * the screen with its field. That is why it is not rendered by React.
 */
const unfinished = new WeakMap<UnreadableInput, HTMLInputElement>();

/** The browser's own input and picker, which write dates as the author's system does. */
export function MomentInput(props: Props): ReactNode {
  const { type, label, help, hint, isRequired, min, max, value, onChange, onBlur } = props;
  const id = useId();
  const { unreadable, setUnreadable, showError, ...box } = useUnreadableInput(label);
  const error = box.error ?? props.error;
  const holder = useRef<HTMLDivElement>(null);
  const control = useRef<HTMLInputElement>(null);
  const typing = useRef<{ before: string | null }>(undefined);

  const read = useEffectEvent((input: HTMLInputElement) => {
    typing.current ??= { before: value };
    const { badInput } = input.validity;
    const held = badInput ? (unreadable ?? { text: "", message: UNREADABLE[type] }) : undefined;
    if (held) unfinished.set(held, input);
    if (held !== unreadable) setUnreadable(held);
    const next = badInput ? typing.current.before : input.value || null;
    if (next !== value) onChange(next);
  });
  // No input event tells of a change from empty to unfinished, or back.
  const notice = useEffectEvent((input: HTMLInputElement) => {
    if (input.validity.badInput !== (unreadable !== undefined)) read(input);
  });
  const leave = useEffectEvent((input: HTMLInputElement) => {
    notice(input);
    typing.current = undefined;
    showError();
    onBlur();
  });
  const findInput = useEffectEvent(
    () => (unreadable && unfinished.get(unreadable)) ?? document.createElement("input"),
  );

  useLayoutEffect(() => {
    const input = findInput();
    const stop = new AbortController();
    input.addEventListener("input", () => read(input), stop);
    input.addEventListener("keyup", () => notice(input), stop);
    input.addEventListener("blur", () => leave(input), stop);
    holder.current?.append(input);
    control.current = input;
    return () => {
      stop.abort();
      input.remove();
    };
  }, []);

  useLayoutEffect(() => {
    const attributes = {
      type,
      id,
      min,
      max,
      class: styles.control,
      "aria-describedby": `${hint ? `${id}-hint ` : ""}${id}-notes`,
      "aria-invalid": String(error !== undefined),
    };
    for (const [name, text] of Object.entries(attributes)) {
      // Setting a limit, even to what it is, empties an unfinished date.
      if (text === undefined) control.current?.removeAttribute(name);
      else if (control.current?.getAttribute(name) !== text) control.current?.setAttribute(name, text);
    }
  }, [type, id, min, max, hint, error]);

  useLayoutEffect(() => {
    const input = control.current;
    if (!input || unreadable) return;
    if (input.value !== (value ?? "") || input.validity.badInput) input.value = value ?? "";
  }, [value, unreadable]);

  return (
    <div className={styles.field}>
      <FieldHeading
        isRequired={isRequired}
        aside={
          hint && (
            <span id={`${id}-hint`} className={styles.hint}>
              {hint}
            </span>
          )
        }
      >
        <label htmlFor={id} className={styles.label}>
          {label}
        </label>
      </FieldHeading>
      <div ref={holder} className={styles.moment} data-invalid={error !== undefined || undefined} />
      <FieldNotes id={`${id}-notes`} help={help} error={error} />
    </div>
  );
}
