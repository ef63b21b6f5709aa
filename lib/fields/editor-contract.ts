import { lazy, type ComponentType } from "react";
import type { FieldOptions, FieldType } from "./contract";

/** What the form gives to a field's editor. */
export interface EditorProps<Options extends FieldOptions, Stored> {
  readonly label: string;
  /** The declared options, without functions and anything else that JSON can't carry. */
  readonly options: Options;
  /** It can change from outside at any time: by undo, or by a merge with another author's save. */
  readonly value: Stored;
  readonly error: string | undefined;
  onChange(value: Stored): void;
  onBlur(): void;
}

/** A field type with the component that edits it. */
export interface FieldEditor {
  readonly type: FieldType;
  readonly Editor: ComponentType<EditorProps<FieldOptions, unknown>>;
}

/**
 * Pairs a field type with its editor, which loads when a form first shows it. Types don't name their editors,
 * because Next.js would then send the editors to visitors.
 */
export function defineEditor<Options extends FieldOptions, Stored>(
  type: FieldType<Options, Stored>,
  load: () => Promise<{ default: ComponentType<EditorProps<Options, Stored>> }>,
): FieldEditor {
  return { type, Editor: lazy(load) as unknown as FieldEditor["Editor"] };
}
