import type { FieldOptions } from "footlight";
import { Button, type EditorProps } from "footlight/editor";

export default function StarsEditor({ value, onChange }: EditorProps<FieldOptions, number>) {
  return <Button onPress={() => onChange(value + 1)}>One more star</Button>;
}
