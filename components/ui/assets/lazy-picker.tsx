"use client";

import { type ComponentProps, type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { loadPart } from "../load-part";
import type { AssetPicker } from "./asset-picker";

/** An `AssetPicker` whose code comes when it is first opened. */
export function LazyAssetPicker(props: ComponentProps<typeof AssetPicker>): ReactNode {
  const [part, setPart] = useState<{ AssetPicker: typeof AssetPicker }>();
  const giveUp = useEffectEvent(props.onClose);
  useEffect(() => {
    void loadPart(import("./asset-picker")).then((loaded) => (loaded ? setPart(loaded) : giveUp()));
  }, []);
  return part && <part.AssetPicker {...props} />;
}
