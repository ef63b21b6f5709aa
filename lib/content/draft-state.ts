import { eq } from "drizzle-orm";
import { z } from "zod";
import { heads, revisions } from "#db/schema/content";
import { users } from "#db/schema/users";
import type { Values } from "#lib/fields/contract";
import { typeNamed } from "#lib/model/model";
import { defineOperation, defineQuery, type Caller } from "#lib/operations/operation";
import type { Problem } from "#lib/operations/refusal";
import { LIVE } from "#lib/publishing/stages";
import { statusOf, type Status } from "#lib/publishing/status";
import { getDraft, isOn, type Head } from "./heads";
import { entryId } from "./ids";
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
  readonly document: DraftDocument;
  readonly status: Status;
  /** What keeps it from being published. */
  readonly problems: readonly Problem[];
  /** The name of whoever saved it; null for the system. */
  readonly savedBy: string | null;
}

export const readDraft = defineQuery({
  input: z.object({ id: entryId }),
  permission: "read",
  run: async ({ id }, context) => stateOf(context, await getDraft(context.db, id)),
});

/** Saves for an editor, which has the document already and wants to know the rest. */
export const saveDraft = defineOperation({
  input: saveInput,
  permission: "edit",
  async run(input, context) {
    const { document, ...state } = await stateOf(context, await save(context, input));
    return state;
  },
});

export async function stateOf({ db, model }: Caller, draft: Head): Promise<DraftState> {
  const { id, type, revision, slug, data, hash } = draft;
  const [live] = await db.select({ hash: heads.hash }).from(heads).where(isOn(LIVE, id));
  const [author] = await db
    .select({ name: users.name })
    .from(revisions)
    .innerJoin(users, eq(users.id, revisions.author))
    .where(eq(revisions.id, revision));
  return {
    revision,
    document: { slug, data },
    status: statusOf(hash, live?.hash),
    problems: findProblems(typeNamed(model, type), data),
    savedBy: author?.name ?? null,
  };
}
