export { defineEditor, inputProps, type EditorProps, type FieldEditor } from "#lib/fields/editor-contract";
export { Button, IconButton } from "./button";
export { Checkbox } from "./checkbox";
export { FieldFrame } from "./field-frame";
export { type UnreadableState, useUnreadableInput } from "./pending-input";
export { Select } from "./select";
export { Switch } from "./switch";
export { TextInput } from "./text-input";
export { TypedInput } from "./typed-input";
