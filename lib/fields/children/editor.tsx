import { useId, type ReactNode } from "react";
import { useField } from "#components/ui/field-context";
import { FieldFrame } from "#components/ui/field-frame";
import { describeCounts } from "../counts";
import type { EditorProps } from "../editor-contract";
import type { ChildrenOptions } from ".";

export default function ChildrenEditor({
  label,
  options,
  error,
}: EditorProps<ChildrenOptions, null>): ReactNode {
  const { Entries } = useField();
  return (
    <FieldFrame {...{ label, options, error }} notesId={useId()} hint={describeCounts(options)}>
      <Entries label={label} isOwned max={options.max} />
    </FieldFrame>
  );
}
