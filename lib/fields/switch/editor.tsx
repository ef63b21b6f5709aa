import type { ReactNode } from "react";
import { Switch } from "#components/ui/switch";
import type { EditorProps } from "../editor-contract";
import type { SwitchOptions } from ".";

export default function SwitchEditor({
  options,
  value,
  ...props
}: EditorProps<SwitchOptions, boolean>): ReactNode {
  return <Switch {...props} help={options.help} isSelected={value} />;
}
