import type { ReactNode } from "react";
import { ChoiceField } from "#components/ui/choices/choice-field";
import type { EditorProps } from "../editor-contract";
import { listedIn } from "../select/options";
import type { MultiSelectOptions } from ".";

export default function MultiSelectEditor(
  props: EditorProps<MultiSelectOptions, readonly string[]>,
): ReactNode {
  return <ChoiceField {...props} listed={listedIn(props.options)} isMultiple />;
}
