"use client";

import { ASSET } from "#lib/assets/asset";
import { useServices } from "../services";

export const NO_ASSET_ACCESS = "Your role may not see assets.";
export const NO_UPLOADS = "Your role may not upload files.";

/** What the author may do with the library. */
export interface AssetRights {
  readonly mayChoose: boolean;
  readonly mayUpload: boolean;
  /** Why some of that is not offered. */
  readonly restriction: string | undefined;
}

export function useAssetRights(): AssetRights {
  const { may } = useServices();
  const mayChoose = may("read", ASSET);
  const mayUpload = may("create", ASSET);
  const restriction = mayChoose ? NO_UPLOADS : "Your role may not see, choose or upload assets.";
  return { mayChoose, mayUpload, restriction: mayUpload ? undefined : restriction };
}
