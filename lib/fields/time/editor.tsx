import type { ReactNode } from "react";
import { MomentInput } from "#components/ui/moment-input";
import { inputProps, type EditorProps } from "../editor-contract";
import type { TimeOptions } from ".";

export default function TimeEditor(props: EditorProps<TimeOptions, string | null>): ReactNode {
  return <MomentInput {...inputProps(props)} type="time" min={props.options.min} max={props.options.max} />;
}
