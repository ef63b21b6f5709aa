import { eq } from "drizzle-orm";
import { z } from "zod";
import { heads, revisions } from "#db/schema/content";
import { users } from "#db/schema/users";
import { permit } from "#lib/access/permit";
import type { Values } from "#lib/fields/contract";
import type { EntryType } from "#lib/model/entry-type";
import { typeNamed } from "#lib/model/model";
import { defineQuery, type Caller } from "#lib/operations/operation";
import type { Problem } from "#lib/operations/refusal";
import { DRAFT, LIVE } from "#lib/publishing/stages";
import type { Status } from "#lib/publishing/status";
import { statusIn } from "#lib/publishing/status-query";
import { isSameJson } from "./canonical-json";
import { create, initialData } from "./create";
import { findHead, getDraft, isOn, type Head } from "./heads";
import { entryId, NO_REVISION } from "./ids";
import { save, saveInput } from "./save";
import { findProblems } from "./validate";

/** The part of a draft that its editor changes. */
export interface DraftDocument {
  readonly slug: string;
  readonly data: Values;
}

/** A draft as the server has it. */
export interface DraftState {
  readonly revision: string;
  readonly title: string;
  readonly document: DraftDocument;
  readonly status: Status;
  /** What keeps it from being published. */
  readonly problems: readonly Problem[];
  /** What went wrong in the last save without stopping it. */
  readonly warnings?: readonly Problem[];
  /** The name of whoever saved it; null for the system. */
  readonly savedBy: string | null;
}

/** The answer to a save. It has the document only if the server has changed it. */
export type SaveReply = Omit<DraftState, "document"> & Partial<Pick<DraftState, "document">>;

/** What an entry that has not been saved yet is going to be. */
export interface Origin {
  readonly type: string;
  readonly parent: string | null;
}

export const readDraft = defineQuery({
  input: z.object({ id: entryId }),
  permission: "read",
  async run({ id }, context) {
    await permit(context, "read", [id]);
    return stateOf(context, await getDraft(context.db, id));
  },
});

/** Saves for an editor. The rules are checked after the commit, so that a slow one holds no lock. */
export const saveDraft = defineQuery({
  input: saveInput.extend({
    slug: z.string(),
    origin: z.object({ type: z.string(), parent: entryId.nullable() }).optional(),
  }),
  permission: ["edit", "create"],
  async run({ origin, ...input }, context): Promise<SaveReply> {
    const isNew = origin && input.baseRevision === NO_REVISION;
    const { warnings, ...draft } = await (isNew
      ? create(context, { ...input, ...origin })
      : save(context, input));
    const { document, ...state } = await stateOf(context, draft);
    const isAsSent = isSameJson(document, { slug: input.slug, data: input.data });
    return { ...state, warnings, ...(!isAsSent && { document }) };
  },
});

export async function stateOf(caller: Caller, draft: Head): Promise<DraftState> {
  const { db, model } = caller;
  const { id, revision, title, slug, data } = draft;
  const status = statusIn(typeNamed(model, draft.type));
  const [found] = await db.select({ status }).from(heads).where(isOn(DRAFT, id));
  const [author] = await db
    .select({ name: users.name })
    .from(revisions)
    .innerJoin(users, eq(users.id, revisions.author))
    .where(eq(revisions.id, revision));
  return {
    revision,
    title,
    document: { slug, data },
    status: found?.status ?? "draft",
    problems: await findProblems(caller, draft, await findHead(db, LIVE, id)),
    savedBy: author?.name ?? null,
  };
}

/** The state of an entry that its first save will make. */
export async function blankState(caller: Caller, type: EntryType, id: string): Promise<DraftState> {
  const data = initialData(type);
  const problems = await findProblems(caller, { id, type: type.key, data }, undefined);
  return {
    revision: NO_REVISION,
    title: type.label,
    document: { slug: "", data },
    status: "draft",
    problems,
    savedBy: null,
  };
}
