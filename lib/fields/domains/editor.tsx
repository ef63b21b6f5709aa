import { useState, type ReactNode } from "react";
import { TextInput } from "#components/ui/text-input";
import type { FieldOptions } from "../contract";
import type { EditorProps } from "../editor-contract";
import { toDomains } from ".";

export default function DomainsEditor(props: EditorProps<FieldOptions, readonly string[]>): ReactNode {
  const { label, options, value, error, onChange, onBlur } = props;
  // The text stays as it was typed until the field is left; the value is tidied at once.
  const [typed, setTyped] = useState<string>();
  return (
    <TextInput
      {...{ label, error }}
      multiline
      help={options.help}
      isRequired={options.required}
      value={typed ?? value.join("\n")}
      onChange={(text) => {
        setTyped(text);
        onChange(toDomains(text));
      }}
      onBlur={() => {
        setTyped(undefined);
        onBlur();
      }}
    />
  );
}
