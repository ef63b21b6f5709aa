import type { ReactNode } from "react";
import { Select } from "#components/ui/select";
import type { EditorProps } from "../editor-contract";
import { choicesOf, type SelectOptions } from ".";

export default function SelectEditor({
  options,
  ...props
}: EditorProps<SelectOptions, string | null>): ReactNode {
  const { help, required } = options;
  const canBeEmpty = !required && options.default === undefined;
  return (
    <Select
      {...props}
      help={help}
      isRequired={required}
      choices={choicesOf(options)}
      canBeEmpty={canBeEmpty}
    />
  );
}
