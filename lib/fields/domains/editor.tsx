import type { ReactNode } from "react";
import { TypedInput } from "#components/ui/typed-input";
import type { FieldOptions } from "../contract";
import { type EditorProps, inputProps } from "../editor-contract";
import { domainsReader } from "./read";

export default function DomainsEditor(props: EditorProps<FieldOptions, readonly string[]>): ReactNode {
  return (
    <TypedInput
      {...inputProps(props)}
      {...domainsReader}
      multiline
      onChange={(domains) => props.onChange(domains ?? [])}
    />
  );
}
