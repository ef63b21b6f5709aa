import { permit } from "#lib/access/permit";
import { findHidden } from "#lib/access/visibility";
import { entryId } from "#lib/content/ids";
import { findUses, type Use } from "#lib/content/usage";
import { type Accepting, IMAGES } from "#lib/fields/asset/index";
import type { Values } from "#lib/fields/contract";
import { nodesIn, type RichTextDocument } from "#lib/fields/rich-text/document";
import { richTextType } from "#lib/fields/rich-text/index";
import { readValue } from "#lib/fields/values";
import type { Caller } from "#lib/operations/operation";
import { refuse, refuseInput } from "#lib/operations/refusal";
import { DRAFT } from "#lib/publishing/stages";
import { describeAccepted, isAccepted, type StoredFile, storedFileShape } from "./stored-file";

/** Rich text shows an asset only if it is a picture, and can link to any. */
function acceptedBy({ slot: { field, value }, target }: Use): readonly string[] {
  if (field.type.name !== richTextType.name) return (field.options as Accepting).accept ?? [];
  const nodes = [...nodesIn(readValue(field, value) as RichTextDocument)];
  return nodes.some(({ attrs }) => attrs?.asset === target) ? IMAGES : [];
}

/** Refuses a file for an asset if a field that uses the asset, in a draft or on a stage, does not take its kind. */
async function refuseUnfitFile(caller: Caller, id: string, file: StoredFile): Promise<void> {
  for (const stage of [DRAFT, ...caller.topology.stages.map(({ name }) => name)]) {
    const use = (await findUses(caller, stage, [id])).find((one) => !isAccepted(file, acceptedBy(one)));
    if (!use) continue;
    const isHidden = (await findHidden(caller, DRAFT, [use.user.id])).size > 0;
    const version = stage === DRAFT ? "" : "the published version of ";
    const where = isHidden
      ? "an entry that you can't see"
      : `${version}"${use.user.title}" (${use.slot.place})`;
    const kinds = describeAccepted(acceptedBy(use));
    refuseInput(
      "file",
      `"${file.name}" can't replace this file. It is used in ${where}, which takes only ${kinds}.`,
    );
  }
}

/** For a write to an asset's draft. A file that stays as it was is not checked again. */
export async function checkReplacedFile(
  caller: Caller,
  id: string,
  data: Values,
  earlier: Values,
): Promise<void> {
  const file = storedFileShape.safeParse(data.file).data;
  const old = storedFileShape.safeParse(earlier.file).data;
  if (file && (file.type !== old?.type || file.name !== old.name)) await refuseUnfitFile(caller, id, file);
}

/** For an upload that is meant to replace an asset's file, so that the author is told before the draft changes. */
export async function checkReplacement(caller: Caller, id: string, file: StoredFile): Promise<void> {
  if (!entryId.safeParse(id).success) refuse("The file to replace is not named by an id.");
  await permit(caller, "read", [id]);
  await refuseUnfitFile(caller, id, file);
}
