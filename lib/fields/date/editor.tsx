import type { ReactNode } from "react";
import { MomentInput } from "#components/ui/moment-input";
import { inputProps, type EditorProps } from "../editor-contract";
import type { DateOptions } from ".";

export default function DateEditor(props: EditorProps<DateOptions, string | null>): ReactNode {
  const { min, max = "9999-12-31" } = props.options;
  return <MomentInput {...inputProps(props)} type="date" min={min} max={max} />;
}
