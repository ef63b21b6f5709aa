import { and, inArray, sql, type SQL } from "drizzle-orm";
import { z } from "zod";
import { isAnyOf } from "#db/database";
import { heads, links } from "#db/schema/content";
import { permit } from "#lib/access/permit";
import { findHidden, isVisible } from "#lib/access/visibility";
import { linksIn, type FoundLink } from "#lib/fields/links";
import { groupsOf } from "#lib/model/entry-type";
import { typeNamed } from "#lib/model/model";
import { defineQuery, type Caller } from "#lib/operations/operation";
import type { Path } from "#lib/operations/refusal";
import { DRAFT } from "#lib/publishing/stages";
import type { Head } from "./heads";
import { entryId } from "./ids";

/** A link, with the head that holds it. */
export interface Use extends FoundLink {
  readonly user: Head;
}

/** An entry that links to another, for authors to read. */
export interface User {
  readonly id: string;
  readonly title: string;
  readonly typeLabel: string;
  readonly places: readonly { readonly path: Path; readonly place: string }[];
  /** Whether the link is in its draft, and in its published version. */
  readonly inDraft: boolean;
  readonly isLive: boolean;
}

export interface Usage {
  readonly users: readonly User[];
  readonly total: number;
  /** How many of them are hidden from the actor. */
  readonly hidden: number;
}

const LISTED_USERS = 100;

function isUser({ model }: Caller, stages: string[], targets: readonly string[]): SQL | undefined {
  const linking = sql`select ${links.entry}, ${links.stage} from ${links}
                      where ${and(inArray(links.stage, stages), isAnyOf(links.target, targets))}`;
  return and(
    sql`(${heads.id}, ${heads.stage}) in (${linking})`,
    sql`not ${isAnyOf(heads.id, targets)}`,
    inArray(heads.type, [...model.types.keys()]),
  );
}

function usesIn({ model }: Caller, users: readonly Head[], targets: readonly string[]): Use[] {
  const wanted = new Set(targets);
  return users.flatMap((user) =>
    linksIn(groupsOf(typeNamed(model, user.type), user.data))
      .filter(({ target }) => wanted.has(target))
      .map((link) => ({ ...link, user })),
  );
}

/** Every link on the stage that leads to one of the targets from another entry. */
export async function findUses(caller: Caller, stage: string, targets: readonly string[]): Promise<Use[]> {
  return usesIn(
    caller,
    await caller.db
      .select()
      .from(heads)
      .where(isUser(caller, [stage], targets)),
    targets,
  );
}

/** Entries that are hidden from the actor are counted, and not named. */
export async function describeUses(caller: Caller, uses: readonly Use[]): Promise<Usage> {
  const { model } = caller;
  const byUser = new Map<string, Use[]>();
  for (const use of uses) byUser.set(use.user.id, [...(byUser.get(use.user.id) ?? []), use]);
  const hidden = await findHidden(caller, DRAFT, [...byUser.keys()]);
  const total = byUser.size;
  for (const id of hidden) byUser.delete(id);
  const users = [...byUser.values()].map((own): User => {
    const drafted = own.filter(({ user }) => user.stage === DRAFT);
    const shown = drafted.length > 0 ? drafted : own;
    const { id, title, type } = (shown[0] as Use).user;
    const places = new Map(shown.map(({ slot: { path, place } }) => [path.join("."), { path, place }]));
    const where = { inDraft: drafted.length > 0, isLive: drafted.length < own.length };
    return { id, title, typeLabel: typeNamed(model, type).label, places: [...places.values()], ...where };
  });
  users.sort((a, b) => a.title.localeCompare(b.title, "en"));
  return { users, total, hidden: hidden.size };
}

/** Where entries are used, in drafts and on the stages. */
export const listUsers = defineQuery({
  input: z.object({ ids: z.array(entryId), listsAll: z.boolean().default(false) }),
  permission: "read",
  async run({ ids: targets, listsAll }, context): Promise<Usage> {
    await permit(context, "read", targets);
    const stages = context.topology.stages.map(({ name }) => name);
    const isWanted = and(isUser(context, [DRAFT, ...stages], targets), isVisible(context, DRAFT));
    const all = await context.db
      .select({ id: heads.id })
      .from(heads)
      .where(isWanted)
      .groupBy(heads.id)
      .orderBy(sql`min(${heads.title})`);
    const listed = isAnyOf(
      heads.id,
      all.slice(0, listsAll ? undefined : LISTED_USERS).map(({ id }) => id),
    );
    const users = await context.db.select().from(heads).where(and(isWanted, listed));
    return { ...(await describeUses(context, usesIn(context, users, targets))), total: all.length };
  },
});
