import type { ReactNode } from "react";
import { TextInput } from "#components/ui/text-input";
import type { FieldOptions } from "../contract";
import { inputProps, type EditorProps } from "../editor-contract";

// With type="email", Chromium would turn an international domain into Punycode while it is typed.
export default function EmailEditor(props: EditorProps<FieldOptions<string>, string>): ReactNode {
  return <TextInput {...inputProps(props)} inputMode="email" autoComplete="off" spellCheck="false" />;
}
