import type { ReactNode } from "react";
import { useUnreadableInput } from "#components/ui/pending-input";
import { TypedInput } from "#components/ui/typed-input";
import type { FieldOptions } from "../contract";
import { inputProps, type EditorProps } from "../editor-contract";
import { isColour } from ".";
import styles from "./editor.module.css";
import { colourReader } from "./read";

export default function ColourEditor(props: EditorProps<FieldOptions<string>, string>): ReactNode {
  const { label, value, onChange } = props;
  const { setUnreadable } = useUnreadableInput(label);

  const swatch = (
    <input
      type="color"
      aria-label={`Pick ${label}`}
      className={styles.swatch}
      data-empty={!isColour(value) || undefined}
      value={isColour(value) ? value.toLowerCase() : "#ffffff"}
      onChange={({ target }) => {
        setUnreadable(undefined);
        onChange(target.value);
      }}
    />
  );
  return (
    <TypedInput
      {...inputProps(props)}
      {...colourReader}
      placeholder="#rrggbb"
      after={swatch}
      onChange={(colour) => onChange(colour ?? "")}
    />
  );
}
