import { useId, type ReactNode } from "react";
import { useField } from "#components/ui/field-context";
import { FieldFrame } from "#components/ui/field-frame";
import type { EditorProps } from "../editor-contract";
import type { InverseOptions } from ".";

export default function InverseEditor({
  label,
  options,
  error,
}: EditorProps<InverseOptions, null>): ReactNode {
  const { Entries } = useField();
  return (
    <FieldFrame {...{ label, options, error }} notesId={useId()}>
      <Entries label={label} isOwned={false} />
    </FieldFrame>
  );
}
