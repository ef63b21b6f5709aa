"use client";

import { Copy, Eye } from "lucide-react";
import { type ReactNode, useState } from "react";
import { IconButton } from "./button";
import { TextInput } from "./text-input";
import { toast } from "./toast";

export async function copyText(text: string, noun: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    toast(`The ${noun} is copied.`);
  } catch {
    toast(`The browser did not allow it. Select the ${noun}, and copy it.`, { isError: true });
  }
}

/** A secret to pass on. Unless it `isShown`, it is dots, so that it is not read over a shoulder. */
export function CopyField({
  label,
  noun,
  value,
  help,
  isShown = false,
}: {
  label: string;
  noun: string;
  value: string;
  help?: string;
  isShown?: boolean;
}): ReactNode {
  const [isRevealed, setRevealed] = useState(isShown);
  const after = (
    <>
      {!isRevealed && <IconButton icon={Eye} label={`Show the ${noun}`} onPress={() => setRevealed(true)} />}
      <IconButton icon={Copy} label={`Copy the ${noun}`} onPress={() => copyText(value, noun)} />
    </>
  );
  return <TextInput {...{ label, help, after }} isReadOnly value={isRevealed ? value : "•".repeat(24)} />;
}
