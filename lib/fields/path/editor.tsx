import { type ReactNode, useState } from "react";
import { TextInput } from "#components/ui/text-input";
import type { FieldOptions } from "../contract";
import { type EditorProps, inputProps } from "../editor-contract";

export default function PathEditor(props: EditorProps<FieldOptions<string>, string>): ReactNode {
  // Each autosave answers with the tidy spelling, which would take away a slash that has just been typed.
  const [typed, setTyped] = useState<string>();
  return (
    <TextInput
      {...inputProps(props)}
      inputMode="url"
      spellCheck="false"
      value={typed ?? props.value}
      onChange={(text) => {
        setTyped(text);
        props.onChange(text);
      }}
      onBlur={() => {
        setTyped(undefined);
        props.onBlur();
      }}
    />
  );
}
