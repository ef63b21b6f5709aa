"use server";

import { addAsset } from "#lib/assets/add-asset";
import { fileAway, removeFolder, saveFolder } from "#lib/assets/folders";
import { listAssets } from "#lib/assets/list-assets";
import { actionFor } from "#lib/server/perform";

export const listAssetsAction = actionFor(listAssets);
export const addAssetAction = actionFor(addAsset);
export const saveFolderAction = actionFor(saveFolder);
export const removeFolderAction = actionFor(removeFolder);
export const fileAwayAction = actionFor(fileAway);
