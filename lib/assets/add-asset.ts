import { z } from "zod";
import { assetOrigins } from "#db/schema/assets";
import { permit } from "#lib/access/permit";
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
    /** The entry that the file is uploaded into, whose embargo it has until it is published. */
    entry: entryId.optional(),
    data: z.record(z.string(), z.unknown()).default({}),
  }),
  permission: "create",
  async run({ id, file, folder, entry, data }, context) {
    if (entry) await permit(context, "read", [entry]);
    const title = file.name.replace(/(?<=.)\.\w{1,5}$/, "");
    const draft = await create(context, {
      id,
      type: ASSET,
      data: { ...data, title: data.title ?? title, file },
    });
    if (entry) await context.db.insert(assetOrigins).values({ asset: draft.id, entry });
    if (folder) await putInFolder(context, [draft.id], folder);
    return draft;
  },
});
