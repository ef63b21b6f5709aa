import type { ReactNode } from "react";
import { TextInput } from "#components/ui/text-input";
import type { FieldOptions } from "../contract";
import { inputProps, type EditorProps } from "../editor-contract";
import { completeUrl } from "../link/url";

export default function UrlEditor(props: EditorProps<FieldOptions<string>, string>): ReactNode {
  const { value, onChange, onBlur } = props;

  function finishTyping(): void {
    if (completeUrl(value).startsWith("https://") && completeUrl(value) !== value)
      onChange(completeUrl(value));
    onBlur();
  }

  return <TextInput {...inputProps(props)} inputMode="url" placeholder="https://" onBlur={finishTyping} />;
}
