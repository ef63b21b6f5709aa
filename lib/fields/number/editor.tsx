import type { ReactNode } from "react";
import { TypedInput } from "#components/ui/typed-input";
import { useBrowserLocale } from "#components/ui/use-browser-locale";
import { inputProps, type EditorProps } from "../editor-contract";
import type { DecimalOptions } from ".";
import { numberReader } from "./read";

export default function NumberEditor(props: EditorProps<DecimalOptions, number | null>): ReactNode {
  const { decimals, min = -1 } = props.options;
  const locale = useBrowserLocale();
  return (
    <TypedInput
      {...inputProps(props)}
      // Phones' keypads for numbers have no minus sign.
      inputMode={min < 0 ? "text" : decimals === 0 ? "numeric" : "decimal"}
      {...numberReader(locale, decimals)}
    />
  );
}
