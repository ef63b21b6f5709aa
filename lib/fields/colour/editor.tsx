import type { ReactNode } from "react";
import { TextInput } from "#components/ui/text-input";
import type { FieldOptions } from "../contract";
import { inputProps, type EditorProps } from "../editor-contract";
import { isColour } from ".";
import styles from "./editor.module.css";

/** "B32" and "bb3322" both become "#bb3322". */
function completeColour(typed: string): string {
  const digits = typed.trim().toLowerCase().replace(/^#/, "");
  const colour = `#${digits.length === 3 ? digits.replace(/./g, "$&$&") : digits}`;
  return isColour(colour) ? colour : typed;
}

export default function ColourEditor(props: EditorProps<FieldOptions<string>, string>): ReactNode {
  const { label, value, onChange, onBlur } = props;

  function finishTyping(): void {
    if (completeColour(value) !== value) onChange(completeColour(value));
    onBlur();
  }

  const swatch = (
    <input
      type="color"
      aria-label={`Pick ${label}`}
      className={styles.swatch}
      data-empty={!isColour(value) || undefined}
      value={isColour(value) ? value.toLowerCase() : "#ffffff"}
      onChange={({ target }) => onChange(target.value)}
    />
  );
  return <TextInput {...inputProps(props)} placeholder="#rrggbb" after={swatch} onBlur={finishTyping} />;
}
