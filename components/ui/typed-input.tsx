"use client";

import { useState, type ComponentProps, type ReactNode } from "react";
import { TextInput } from "./text-input";
import { afterClick } from "./after-click";

interface Props<Value> extends Omit<ComponentProps<typeof TextInput>, "value" | "onChange" | "onBlur"> {
  value: Value | null;
  show(value: Value): string;
  read(text: string): { value: Value } | { error: string };
  onChange(value: Value | null): void;
  onBlur(): void;
}

/** A text box for a value that is not text. What can't be read stays in the box, and leaves the value empty. */
export function TypedInput<Value>({
  value,
  error,
  show,
  read,
  onChange,
  onBlur,
  ...props
}: Props<Value>): ReactNode {
  const [typed, setTyped] = useState<{
    text: string;
    value: Value | null;
    error?: string;
    isLeft?: boolean;
  }>();
  const current = typed?.value === value ? typed : undefined;

  function type(text: string): void {
    const next = { text, value: null, ...(text.trim() !== "" && read(text)) };
    setTyped(next);
    if (next.value !== value) onChange(next.value);
  }

  return (
    <TextInput
      {...props}
      autoComplete="off"
      value={current?.text ?? (value === null ? "" : show(value))}
      error={(current?.isLeft && current.error) || error}
      onChange={type}
      onBlur={() => {
        afterClick(() => setTyped((last) => (last?.error ? { ...last, isLeft: true } : undefined)));
        onBlur();
      }}
    />
  );
}
