import { and, desc, eq, type SQL, sql, not } from "drizzle-orm";
import { z } from "zod";
import { heads } from "#db/schema/content";
import { releaseItems, releases } from "#db/schema/releases";
import { users } from "#db/schema/users";
import { isVisible } from "#lib/access/visibility";
import { isAdministrator } from "#lib/operations/actor";
import { type Caller, defineQuery } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import { type Found, findSummaries } from "#lib/overview/summaries";
import { findCompanions } from "./roll-back";
import { DRAFT, publicStage, stageNamed, TRASH } from "./stages";

export const RELEASES_PER_PAGE = 50;
const LISTED_ITEMS = 200;

export interface ReleaseSummary {
  readonly number: number;
  readonly name: string | null;
  readonly undoes: number | null;
  readonly isCancelling: boolean;
  readonly at: Date;
  readonly author: string | null;
  readonly published: number;
  readonly unpublished: number;
  /** That of one of its entries. */
  readonly sample: string | null;
}

/** Those that changed something which the actor may see. */
export function findReleases(caller: Caller, where: SQL | undefined, offset = 0): Promise<ReleaseSummary[]> {
  const own = sql`${releaseItems} item where (item.stage, item.number) = (releases.stage, releases.number)`;
  const visible = sql`${heads} where stage in (${DRAFT}, ${TRASH}) and entry_id in (select entry_id from ${own})
    and ${isVisible(caller, DRAFT)}`;
  const isListed = isAdministrator(caller.actor)
    ? not(releases.isAccess)
    : sql`exists (select from ${visible})`;
  const { number, name, undoes, isCancelling, createdAt: at } = releases;
  return caller.db
    .select({
      ...{ number, name, undoes, isCancelling, at, author: users.name },
      published: sql<number>`(select count(to_revision_id)::int from ${own})`,
      unpublished: sql<number>`(select count(*)::int from ${own} and to_revision_id is null)`,
      sample: sql<string | null>`(select title from ${visible} order by type = 'asset', entry_id limit 1)`,
    })
    .from(releases)
    .leftJoin(users, eq(users.id, releases.author))
    .where(and(where, isListed))
    .orderBy(desc(number))
    .offset(offset)
    .limit(RELEASES_PER_PAGE + 1);
}

/** A stage's releases, the newest first. There is one more than a page holds, if another page follows. */
export const listReleases = defineQuery({
  input: z.object({ page: z.int().min(1).default(1), stage: publicStage }),
  permission: "read",
  run: ({ page, stage }, context) =>
    findReleases(
      context,
      eq(releases.stage, stageNamed(context, stage).name),
      (page - 1) * RELEASES_PER_PAGE,
    ),
});

export interface ReleaseDetail extends ReleaseSummary {
  /** The first ones. Those that a later release has changed, which a rollback would undo too, are at the top. */
  readonly items: readonly (Found & {
    readonly did: "added" | "changed" | "removed";
    readonly hasChangedSince: boolean;
  })[];
  /** It has more entries than were asked for. */
  readonly isCut: boolean;
  /** The releases that the same change made on other stages. */
  readonly companions: readonly { readonly stage: string; readonly number: number }[];
}

export const readRelease = defineQuery({
  input: z.object({ number: z.int32().min(1), stage: publicStage, listsAll: z.boolean().default(false) }),
  permission: "read",
  async run({ number, stage: key, listsAll }, context): Promise<ReleaseDetail> {
    const stage = stageNamed(context, key).name;
    const [release] = await findReleases(
      context,
      and(eq(releases.stage, stage), eq(releases.number, number)),
    );
    if (!release) throw new Refusal("not-found", `There is no release ${number}.`);
    const hasChangedSince = sql<boolean>`to_revision_id is distinct from (
      select revision_id from ${heads} head where head.stage = ${stage} and head.entry_id = release_items.entry_id)`;
    const did = sql<"added" | "changed" | "removed">`
      case when to_revision_id is null then 'removed' when from_revision_id is null then 'added' else 'changed' end`;
    const size = release.published + release.unpublished;
    const rows = await context.db
      .select({ id: releaseItems.entry, did, hasChangedSince })
      .from(releaseItems)
      .where(and(eq(releaseItems.stage, stage), eq(releaseItems.number, number)))
      .orderBy(desc(hasChangedSince))
      .limit(listsAll ? size : LISTED_ITEMS);
    const items = await findSummaries(context, rows);
    return {
      ...release,
      isCut: rows.length < size,
      companions: await findCompanions(context, stage, number),
      items: items.toSorted((a, b) => Number(b.hasChangedSince) - Number(a.hasChangedSince)),
    };
  },
});
