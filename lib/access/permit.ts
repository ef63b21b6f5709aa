import { and, eq, inArray, ne, type SQL, sql } from "drizzle-orm";
import { isAnyOf } from "#db/database";
import { heads, revisions } from "#db/schema/content";
import { findHead, refuseMissing } from "#lib/content/heads";
import { isOwned } from "#lib/model/entry-type";
import { isAdministrator, isUser, isVisitor, may, refuseActor } from "#lib/operations/actor";
import type { Caller } from "#lib/operations/operation";
import { isRefusal } from "#lib/operations/refusal";
import { DRAFT, LIVE, TRASH, workingStage } from "#lib/publishing/stages";
import { columnIn } from "#lib/queries/columns";
import type { Verb } from "./grants";
import { isOpen, isVisible } from "./visibility";

interface Standing {
  /** No embargo hides it, whatever its type. */
  readonly isInReach: boolean;
  readonly type: string;
  readonly title: string;
  readonly isSeen: boolean;
  readonly isWritable: boolean;
}

function findStandings(caller: Caller, ids: readonly string[]): Promise<Standing[]> {
  const { db, actor } = caller;
  const id = columnIn("heads", "entry_id");
  const stages = [workingStage(caller), TRASH];
  const isSeen: SQL<boolean> = isVisitor(actor)
    ? sql`${isOpen(id, "visitors", actor.roles, stages)} and ${isOpen(id, "readers", [], stages)}`
    : isVisible(caller, DRAFT);
  return db
    .select({
      type: heads.type,
      title: heads.title,
      isInReach: sql<boolean>`${isOpen(id, "readers", isVisitor(actor) ? [] : actor.roles, stages)}`,
      isSeen,
      isWritable: sql<boolean>`${isOpen(id, "writers", actor.roles, stages)}`,
    })
    .from(heads)
    .where(and(inArray(heads.stage, stages), isAnyOf(heads.id, ids)));
}

export function permitType({ actor, model }: Caller, verb: Verb, type: string): void {
  if (may(actor, verb, type)) return;
  refuseActor(
    actor,
    `Your role may not ${verb} ${(model.types.get(type)?.pluralLabel ?? type).toLowerCase()}.`,
  );
}

function refuseLocked({ actor }: Caller, { title, isWritable }: Standing): void {
  if (!isWritable)
    refuseActor(actor, `Only certain roles may change "${title}", and yours is not one of them.`);
}

/** Refuses unless the actor may do this to each of the entries. One that is hidden is refused as one that is missing. */
export async function permit(caller: Caller, verb: Verb, ids: readonly string[]): Promise<void> {
  if (isAdministrator(caller.actor)) return;
  for (const standing of await findStandings(caller, ids)) {
    if (!standing.isSeen) refuseMissing();
    permitType(caller, verb, standing.type);
    if (verb !== "read") refuseLocked(caller, standing);
  }
}

/** Like `permit`, for the entries that an operation reaches beyond those that it was given. For owned ones, the permission on an owner's type will do. */
export async function permitReach(caller: Caller, verb: Verb, ids: readonly string[]): Promise<void> {
  if (isAdministrator(caller.actor)) return;
  for (const standing of await findStandings(caller, ids)) {
    const isByOwner = ownersOf(caller, standing.type).some((type) => may(caller.actor, verb, type));
    if (!(isByOwner ? standing.isInReach : standing.isSeen))
      refuseActor(caller.actor, "This would reach an entry that is hidden from you.");
    if (!isByOwner) permitType(caller, verb, standing.type);
    if (verb !== "read") refuseLocked(caller, standing);
  }
}

function ownersOf(caller: Caller, key: string): string[] {
  const type = caller.model.types.get(key);
  return type && isOwned(type) ? type.parents.flatMap((owner) => [owner, ...ownersOf(caller, owner)]) : [];
}

/** Refuses a parent that the actor can't see, or that only other roles may change. */
export async function permitBelow(caller: Caller, parent: string | null): Promise<void> {
  if (parent === null || isAdministrator(caller.actor)) return;
  for (const standing of await findStandings(caller, [parent])) {
    if (!standing.isSeen) refuseMissing();
    refuseLocked(caller, standing);
  }
}

/** Whoever may create an entry may go on with it, until it is published or someone else has changed it. */
export async function permitSaving(caller: Caller, id: string): Promise<void> {
  const { db, actor } = caller;
  if (isAdministrator(actor)) return;
  const type = (await findHead(db, DRAFT, id))?.type;
  const isOwnDraft =
    isUser(actor) &&
    !may(actor, "edit", type) &&
    !(await findHead(db, caller.topology.stages[0]?.name ?? LIVE, id)) &&
    (await db.$count(
      revisions,
      and(eq(revisions.entry, id), ne(sql`coalesce(${revisions.author}::text, '')`, actor.id)),
    )) === 0;
  await permit(caller, isOwnDraft ? "create" : "edit", [id]);
}

/** Whether a check passes, for a screen that offers only what will work. */
export async function passes(check: Promise<unknown>): Promise<boolean> {
  try {
    await check;
    return true;
  } catch (error) {
    if (isRefusal(error)) return false;
    throw error;
  }
}
