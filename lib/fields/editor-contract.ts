import type { ComponentType } from "react";
import type { FieldOptions, FieldType } from "./contract";

/**
 * What the form gives to a field's editor. Text that the editor can't read must not reach `onChange` as an empty
 * value. `TypedInput` and `useUnreadableInput` give it to the form, which keeps it and refuses to be sent.
 */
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

/** The props that the admin's controls take, from those of an editor. */
export function inputProps<Stored>({ options, ...props }: EditorProps<FieldOptions, Stored>): Omit<
  EditorProps<FieldOptions, Stored>,
  "options"
> & {
  help: string | undefined;
  isRequired: boolean | undefined;
} {
  return { ...props, help: options.help, isRequired: options.required };
}

export type EditorComponent = ComponentType<EditorProps<FieldOptions, unknown>>;

/** A field type with the component that edits it. */
export interface FieldEditor {
  readonly type: FieldType;
  load(): Promise<EditorComponent>;
}

/**
 * Pairs a field type with its editor, which loads when a form first shows it. Types don't name their editors,
 * because Next.js would then send the editors to visitors.
 */
export function defineEditor<Options extends FieldOptions, Stored>(
  type: FieldType<Options, Stored>,
  load: () => Promise<{ default: ComponentType<EditorProps<Options, Stored>> }>,
): FieldEditor {
  return { type, load: async () => (await load()).default as unknown as EditorComponent };
}
