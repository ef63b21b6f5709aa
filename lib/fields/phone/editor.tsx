import type { ReactNode } from "react";
import { TextInput } from "#components/ui/text-input";
import type { FieldOptions } from "../contract";
import { inputProps, type EditorProps } from "../editor-contract";

export default function PhoneEditor(props: EditorProps<FieldOptions<string>, string>): ReactNode {
  return <TextInput {...inputProps(props)} type="tel" autoComplete="off" />;
}
