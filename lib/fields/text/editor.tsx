import type { ReactNode } from "react";
import { TextInput } from "#components/ui/text-input";
import { inputProps, type EditorProps } from "../editor-contract";
import { countCharacters, type PlainTextOptions } from ".";

export default function TextEditor(props: EditorProps<PlainTextOptions, string>): ReactNode {
  const { multiline, placeholder, maxLength = Infinity } = props.options;
  const isNearLimit = props.value.length > maxLength * 0.75;
  return (
    <TextInput
      {...inputProps(props)}
      {...{ multiline, placeholder }}
      hint={isNearLimit ? `${countCharacters(props.value)} of ${maxLength}` : undefined}
    />
  );
}
