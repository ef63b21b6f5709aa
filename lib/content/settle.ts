import { ASSET } from "#lib/assets/asset";
import { checkReplacedFile } from "#lib/assets/replace-file";
import type { Values } from "#lib/fields/contract";
import type { EntryType } from "#lib/model/entry-type";
import { type Actor, isVisitor, may, system } from "#lib/operations/actor";
import type { Context } from "#lib/operations/operation";
import { refuseProblems } from "#lib/operations/refusal";
import { publish } from "#lib/publishing/publish";
import { DRAFT } from "#lib/publishing/stages";
import { findUnapprovedLinked } from "#lib/review/linked";
import { needsApproval } from "#lib/review/rules";
import { findTreeProblem } from "./cycles";
import type { Head } from "./heads";
import { findDuplicates, uniqueFieldsOf } from "./unique";

/** How a draft came to be written. */
export interface Writing {
  readonly autosave: boolean;
  /** Leaves it unpublished, whatever its entity's `publishOnSave` says. */
  readonly keepDraft: boolean;
}

const movesInTree = ({ treeFields }: EntryType, data: Values, earlier: Values = {}): boolean =>
  treeFields.some((name) => data[name] !== earlier[name]);

/** A visitor's write to a two-way entry shows at once, as it does on an instance. */
const isShared = (actor: Actor, { entity }: EntryType): boolean =>
  isVisitor(actor) && entity?.direction === "both-ways";

export function publishesOnSave(
  { actor }: Context,
  type: EntryType,
  { autosave, keepDraft }: Writing,
): boolean {
  const isAllowed = may(actor, "publish", type.key) || isShared(actor, type);
  return type.entity?.publishOnSave === true && !autosave && !keepDraft && isAllowed;
}

/** Such a save is kept as a draft, and not refused. */
export async function waitsForApproval(context: Context, draft: Head): Promise<boolean> {
  if (context.actor.kind !== "author") return false;
  return (
    (await needsApproval(context, draft)) || (await findUnapprovedLinked(context, [draft])) !== undefined
  );
}

/** Whether `settleDraft` will look at other drafts, so that the write must hold the tree's lock. */
export function concernsOthers(
  type: EntryType,
  data: Values,
  earlier: Values,
  { autosave }: Writing,
): boolean {
  return movesInTree(type, data, earlier) || (!autosave && uniqueFieldsOf(type, data, earlier).length > 0);
}

/**
 * Ends a write: refuses a draft that clashes with others, and publishes one whose entity asks for that. An autosave
 * may duplicate a unique value, since the author may not have finished typing it.
 */
export async function settleDraft(
  context: Context,
  type: EntryType,
  draft: Head,
  earlier: Values | undefined,
  writing: Writing,
): Promise<void> {
  const { db } = context;
  const cycle =
    movesInTree(type, draft.data, earlier) && (await findTreeProblem(db, DRAFT, type, [draft.id]));
  if (cycle) refuseProblems([cycle], "bad-parent");
  if (type.key === ASSET && earlier) await checkReplacedFile(context, draft.id, draft.data, earlier);
  if (!writing.autosave) {
    refuseProblems(
      await findDuplicates(context, DRAFT, type, [draft.id], uniqueFieldsOf(type, draft.data, earlier)),
    );
  }
  if (publishesOnSave(context, type, writing) && !(await waitsForApproval(context, draft))) {
    await publish(isShared(context.actor, type) ? { ...context, actor: system } : context, {
      ids: [draft.id],
    });
  }
}
