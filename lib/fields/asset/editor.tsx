import type { ReactNode } from "react";
import { AssetField } from "#components/ui/assets/asset-field";
import type { EditorProps } from "../editor-contract";
import type { AssetOptions } from ".";

export default function AssetEditor(props: EditorProps<AssetOptions, string | null>): ReactNode {
  const { value, onChange } = props;
  return (
    <AssetField
      {...props}
      isSingle
      value={value === null ? [] : [value]}
      onChange={([picked = null]) => onChange(picked)}
    />
  );
}
