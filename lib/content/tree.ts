import type { EntryType } from "#lib/model/entry-type";
import type { Context } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import { hold } from "#lib/operations/transaction";
import { DRAFT } from "#lib/publishing/stages";
import { findHead, lineageOf, type Head } from "./heads";

/**
 * Whatever changes the drafts' parents, slugs, order or unique values, or locks more than one draft, takes this lock first.
 * Saving text does not need it.
 */
export function lockTree(context: Context): Promise<void> {
  return hold(context, `stage:${DRAFT}`);
}

export async function refuseWrongParent(
  { db }: Context,
  type: EntryType,
  parentId: string | null,
): Promise<void> {
  const kind = `${/^[aeiou]/i.test(type.label) ? "An" : "A"} ${type.label.toLowerCase()}`;
  if (parentId === null) {
    if (type.parents.length > 0) throw new Refusal("bad-parent", `${kind} needs a parent. Choose one.`);
    return;
  }
  const parent = await findHead(db, DRAFT, parentId);
  const advice = type.isPage ? "Choose another." : "Restore it first.";
  if (!parent) throw new Refusal("bad-parent", `The parent has been deleted. ${advice}`);
  if (!type.parents.includes(parent.type)) {
    throw new Refusal("bad-parent", `${kind} can't be placed under "${parent.title}".`);
  }
}

export async function refuseCycle({ db }: Context, draft: Head, parent: string | null): Promise<void> {
  if (parent !== null && (await lineageOf(db, DRAFT, parent)).some(({ id }) => id === draft.id)) {
    throw new Refusal("bad-parent", `"${draft.title}" can't be moved into itself.`);
  }
}
