import type { ReactNode } from "react";
import { TextInput } from "#components/ui/text-input";
import type { EditorProps } from "../editor-contract";
import { countCharacters, type TextOptions } from ".";

export default function TextEditor({
  options,
  value,
  ...props
}: EditorProps<TextOptions, string>): ReactNode {
  const { help, required, multiline, placeholder, maxLength = Infinity } = options;
  const isNearLimit = value.length > maxLength * 0.75;
  return (
    <TextInput
      {...props}
      {...{ value, help, multiline, placeholder }}
      isRequired={required}
      hint={isNearLimit ? `${countCharacters(value)} of ${maxLength}` : undefined}
    />
  );
}
