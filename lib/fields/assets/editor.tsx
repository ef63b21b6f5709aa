import type { ReactNode } from "react";
import { AssetField } from "#components/ui/assets/asset-field";
import type { EditorProps } from "../editor-contract";
import type { AssetsOptions } from ".";

export default function AssetsEditor(props: EditorProps<AssetsOptions, readonly string[]>): ReactNode {
  return <AssetField {...props} isSingle={false} />;
}
