import { and, eq, gt, not } from "drizzle-orm";
import { inBatches, rowsFor } from "#db/database";
import { revisions } from "#db/schema/content";
import { audit, auditAutosave, SITTING_MS } from "#lib/audit/record";
import type { Values } from "#lib/fields/contract";
import { isNeeded } from "#lib/history/needed";
import { announce } from "#lib/jobs/announce";
import type { EntryType } from "#lib/model/entry-type";
import { typeNamed } from "#lib/model/model";
import { authorId } from "#lib/operations/actor";
import type { Context } from "#lib/operations/operation";
import { DRAFT, refuseOnInstance } from "#lib/publishing/stages";
import { searchTextOf } from "#lib/queries/search-text";
import { cleanText } from "./clean-data";
import { hashOf } from "./hash";
import type { Head } from "./heads";
import { newId } from "./ids";
import { pointHeads, type Version } from "./point-heads";
import { versionOf, type ModelVersion } from "./upgrade";

/** What a revision records about an entry. */
export interface Content extends Pick<
  Head,
  "id" | "type" | "parent" | "slug" | "sortKey" | "locale" | "translationGroup"
> {
  readonly data: Values;
  /** That of the revision that it is made from. */
  readonly modelVersion?: ModelVersion;
}

/** How a revision came about. */
export interface Stamp {
  readonly autosave?: boolean;
  /** Its id, when it is made alone. */
  readonly revision?: string | undefined;
  /** Why Footlight made it, if no author asked for it. */
  readonly note?: string;
}

export function contentHash({ parent, slug, sortKey, data }: Content): string {
  return hashOf({ parent, slug, sortKey, data });
}

/** What a head holds besides its content, and can be worked out from it. */
export function derive(
  type: EntryType,
  content: Content,
): Pick<Head, "title" | "search" | "hash" | "modelVersion"> {
  const title = cleanText(type.titleOf(content.data)).trim() || "Untitled";
  return {
    title,
    search: searchTextOf(type, { ...content, title }),
    hash: contentHash(content),
    modelVersion: versionOf(type, content.data, content.modelVersion),
  };
}

/** Stores revisions without pointing any stage at them. */
export async function addRevisions(
  context: Context,
  contents: readonly Content[],
  { autosave = false, revision, note }: Stamp = {},
): Promise<Version[]> {
  const { db, model, actor, now } = context;
  refuseOnInstance(context, "change content");
  const versions = contents.map((content): Version => {
    const { id, type, parent, slug, sortKey, data, locale, translationGroup } = content;
    return {
      ...{ id, type, parent, slug, sortKey, data, locale, translationGroup },
      revision: revision ?? newId(),
      ...derive(typeNamed(model, type), content),
    };
  });
  const stamp = { autosave, note, author: authorId(actor), createdAt: now };
  for (const batch of inBatches(versions)) {
    await db.insert(revisions).select(
      rowsFor(
        revisions,
        batch.map((item) => ({ ...item, ...stamp, id: item.revision, entry: item.id })),
      ),
    );
  }
  return versions;
}

/** Makes a changed draft the entry's next revision. One that has not changed makes none. */
export async function saveRevision(
  context: Context,
  draft: Head,
  changes: Partial<Content>,
  stamp: Stamp = {},
): Promise<Head> {
  const content = { ...draft, ...changes };
  if (contentHash(content) === draft.hash) return draft;
  const saved = await pointHeads(context, DRAFT, await addRevisions(context, [content], stamp));
  if (stamp.autosave) await dropAutosave(context, draft.revision);
  await announce(context, "updated", DRAFT, saved);
  const [head] = saved as [Head];
  const isMoved = head.parent !== draft.parent || head.sortKey !== draft.sortKey;
  await (stamp.autosave ? auditAutosave(context, head) : audit(context, isMoved ? "moved" : "edited", head));
  return head;
}

/** Deletes a revision if it is the actor's own recent autosave, and nothing needs it. */
async function dropAutosave({ db, actor, now }: Context, revision: string): Promise<void> {
  const author = authorId(actor);
  if (author === null) return;
  await db
    .delete(revisions)
    .where(
      and(
        eq(revisions.id, revision),
        eq(revisions.autosave, true),
        eq(revisions.author, author),
        gt(revisions.createdAt, new Date(now.getTime() - SITTING_MS)),
        not(isNeeded()),
      ),
    );
}
