import { join } from "node:path";
import { imports } from "#db/schema/imports";
import { receive } from "#lib/assets/intake/receive";
import { cleanName, keepFile } from "#lib/assets/intake/store-upload";
import type { Upload } from "#lib/assets/media";
import { describeSize } from "#lib/assets/stored-file";
import { newId } from "#lib/content/ids";
import { authorId, authorize } from "#lib/operations/actor";
import type { Caller } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import { inTransaction } from "#lib/operations/transaction";
import { maxBytesFor } from "../limits";
import { entityNamed } from "../spreadsheets/columns";
import { queueRun } from "./imports";

/** Keeps a spreadsheet for an entity or, without one, a WordPress export, and begins a dry run of it. */
export async function uploadImport(
  caller: Caller,
  key: string | null,
  { body, size = 0, ...upload }: Upload,
): Promise<{ id: string }> {
  const { actor, media, model } = caller;
  authorize(actor, key === null ? "administer" : ["create", "edit"], key ?? undefined);
  const [type, name, limit] = [
    key === null ? undefined : entityNamed(model, key),
    cleanName(upload.name),
    maxBytesFor(key),
  ];
  const checkSize = (bytes: number): void => {
    if (bytes > limit)
      throw new Refusal("too-large", `"${name}" is larger than the limit of ${describeSize(limit)}.`);
  };
  checkSize(size);
  const file = await media.inScratch(async (scratch) => {
    const { hash } = await receive(body, join(scratch, "upload"), checkSize);
    await keepFile(caller.db, media, hash, join(scratch, "upload"));
    return hash;
  });
  return inTransaction({ ...caller, now: new Date() }, async (context) => {
    const [id, run] = [newId(), newId()];
    await context.db.insert(imports).values({
      id,
      run,
      name,
      file,
      type: type?.key,
      state: "checking",
      options: {},
      author: authorId(actor),
      createdAt: context.now,
    });
    await queueRun(context, run);
    return { id };
  });
}
