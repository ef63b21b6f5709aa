import type { ReactNode } from "react";
import { ChoiceField } from "#components/ui/choices/choice-field";
import type { EditorProps } from "../editor-contract";
import type { ReferencesOptions } from ".";

export default function ReferencesEditor(
  props: EditorProps<ReferencesOptions, readonly string[]>,
): ReactNode {
  return <ChoiceField {...props} areEntries isMultiple />;
}
