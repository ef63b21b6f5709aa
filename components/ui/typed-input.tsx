"use client";

import { useState, type ComponentProps, type ReactNode } from "react";
import { isUnchanged } from "#lib/editing/changes";
import { readTyped } from "#lib/fields/text-reader";
import { useUnreadableInput } from "./pending-input";
import { TextInput } from "./text-input";

interface Props<Value> extends Omit<ComponentProps<typeof TextInput>, "value" | "onChange" | "onBlur"> {
  value: Value | null;
  show(value: Value): string;
  read(text: string): { value: Value } | { error: string };
  onChange(value: Value | null): void;
  onBlur(): void;
}

/** What has been typed since the box got the focus. */
interface Typing<Value> {
  /** The spelling of `value`, which must not be tidied under the cursor. */
  readonly text: string | undefined;
  readonly value: Value | null;
  readonly before: Value | null;
}

/**
 * A text box for a value that is not text. What can't be read stays in the box, leaves the value as it was before the
 * typing, and keeps the form from being sent.
 */
export function TypedInput<Value>({
  value,
  error,
  show,
  read,
  onChange,
  onBlur,
  ...props
}: Props<Value>): ReactNode {
  const box = useUnreadableInput(props.name ?? props["aria-label"] ?? props.label);
  const [typing, setTyping] = useState<Typing<Value>>();
  const current = typing && isUnchanged(typing.value, value) ? typing : undefined;

  function type(text: string): void {
    const before = current ? current.before : value;
    const next = readTyped({ read }, text, before);
    setTyping({ text: next.unreadable ? undefined : text, value: next.value, before });
    box.setUnreadable(next.unreadable);
    if (!isUnchanged(next.value, value)) onChange(next.value);
  }

  return (
    <TextInput
      {...props}
      autoComplete="off"
      value={box.unreadable?.text ?? current?.text ?? (value === null ? "" : show(value))}
      error={box.error ?? error}
      onChange={type}
      onBlur={() => {
        setTyping(undefined);
        box.showError();
        onBlur();
      }}
    />
  );
}
