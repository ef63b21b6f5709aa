import type { ReactNode } from "react";
import { ChoiceField } from "#components/ui/choices/choice-field";
import { Select } from "#components/ui/select";
import { inputProps, type EditorProps } from "../editor-contract";
import type { SelectOptions } from ".";
import { listedIn } from "./options";

/** A list this short needs no search. */
const SHORT_LIST = 8;

export default function SelectEditor(props: EditorProps<SelectOptions, string | null>): ReactNode {
  const { options, value, onChange } = props;
  const listed = listedIn(options);
  if (
    !listed ||
    "isFilter" in options ||
    listed.length > SHORT_LIST ||
    listed.some(({ hasChildren }) => hasChildren)
  ) {
    return (
      <ChoiceField
        {...props}
        listed={listed}
        value={value === null ? [] : [value]}
        onChange={([picked = null]) => onChange(picked)}
      />
    );
  }
  const canBeEmpty = !options.required && options.default === undefined;
  return <Select {...inputProps(props)} choices={listed} canBeEmpty={canBeEmpty} />;
}
