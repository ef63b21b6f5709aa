import { z } from "zod";
import { create } from "#lib/content/create";
import { entryId } from "#lib/content/ids";
import { authorize } from "#lib/operations/actor";
import { type Caller, defineOperation } from "#lib/operations/operation";
import { ASSET } from "./asset";
import { putInFolder } from "./folders";
import type { Upload } from "./media";
import { type StoredFile, storedFileShape } from "./stored-file";

/** Stores a file, for a new asset or to replace the file of one. It holds no transaction open while it reads. */
export async function uploadFile(caller: Caller, upload: Upload): Promise<StoredFile> {
  authorize(caller.actor, ["create", "edit"], ASSET);
  return caller.media.store(caller.db, upload);
}

/** Makes the draft of an asset for a file that has been uploaded. */
export const addAsset = defineOperation({
  input: z.object({
    id: entryId.optional(),
    file: storedFileShape,
    folder: entryId.nullable().default(null),
    data: z.record(z.string(), z.unknown()).default({}),
  }),
  permission: "create",
  async run({ id, file, folder, data }, context) {
    const title = file.name.replace(/(?<=.)\.\w{1,5}$/, "");
    const draft = await create(context, {
      id,
      type: ASSET,
      data: { ...data, title: data.title ?? title, file },
    });
    if (folder) await putInFolder(context, [draft.id], folder);
    return draft;
  },
});
