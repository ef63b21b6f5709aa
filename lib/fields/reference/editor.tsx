import type { ReactNode } from "react";
import { ChoiceField } from "#components/ui/choices/choice-field";
import type { EditorProps } from "../editor-contract";
import type { ReferenceOptions } from ".";

export default function ReferenceEditor(props: EditorProps<ReferenceOptions, string | null>): ReactNode {
  const { value, onChange } = props;
  return (
    <ChoiceField
      {...props}
      areEntries
      value={value === null ? [] : [value]}
      onChange={([picked = null]) => onChange(picked)}
    />
  );
}
