"use client";

import { useSyncExternalStore } from "react";
import type { AssetList, AssetQuery } from "#lib/assets/list-assets";
import { type Answer, useAnswer, useServices } from "../services";
import { assetsAdded } from "./uploads";

/** A page of the library, which follows this window's uploads. */
export function useAssets(query: AssetQuery | undefined): Answer<AssetList> {
  const added = useSyncExternalStore(assetsAdded.subscribe, assetsAdded.get, () => 0);
  return useAnswer(query && { ...query, added }, useServices().listAssets);
}
