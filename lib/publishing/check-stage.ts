import { and, eq, sql } from "drizzle-orm";
import { isAnyOf, queryRows } from "#db/database";
import { heads } from "#db/schema/content";
import { findVisible, HIDDEN_TITLE, titleFor } from "#lib/access/visibility";
import { hasUniqueSlug } from "#lib/content/claim-slug";
import { findCycle, findTreeProblem } from "#lib/content/cycles";
import { idsOf, type Version } from "#lib/content/point-heads";
import { findDuplicates, uniqueFieldsOf } from "#lib/content/unique";
import type { EntryType } from "#lib/model/entry-type";
import type { Context } from "#lib/operations/operation";
import { type Problem, Refusal } from "#lib/operations/refusal";
import { siteOf } from "#lib/pages/addresses";
import { PAGE, WEBSITE } from "#lib/pages/page-data";
import { columnIn } from "#lib/queries/columns";
import { checkRedirects } from "#lib/redirects/check";
import { hasRedirects, REDIRECT } from "#lib/redirects/follow";
import { DRAFT } from "./stages";

type Named = Pick<Version, "id" | "title">;

interface Moves {
  readonly changed: readonly Version[];
  readonly removed: readonly Named[];
  readonly before: ReadonlyMap<string, Pick<Version, "parent" | "slug">>;
}

/**
 * Refuses the stage that a release would leave, if a tree in it is broken, or something unique is doubled. The caller
 * decides about a missing parent.
 */
export async function checkStage(
  context: Context,
  stage: string,
  { changed, removed, before }: Moves,
  onMissingParent: (message: string) => void,
): Promise<void> {
  // The stage was sound, so what keeps its place can't break the tree. A clash is found from the side that has come.
  const placed = changed.filter(
    ({ id, parent, slug }) => before.get(id)?.parent !== parent || before.get(id)?.slug !== slug,
  );
  const children = idsOf(placed.filter(({ parent }) => parent !== null));
  if (removed.length > 0) await refuseOrphansLeft(context, stage, removed);
  if (children.length > 0) {
    const missingParent = await describeMissingParent(context, stage, children);
    if (missingParent) onMissingParent(missingParent);
    await refuseCycle(context, stage, children);
  }
  for (const type of context.model.types.values()) {
    const ids = idsOf(changed.filter((version) => version.type === type.key));
    if (ids.length === 0) continue;
    // An entity's slug may have been declared unique since it was published.
    const claiming = type.isPage ? idsOf(placed.filter((version) => version.type === type.key)) : ids;
    if (claiming.length > 0 && type.key !== WEBSITE && hasUniqueSlug(context.model, type.key))
      await refuseSlugClash(context, stage, type, claiming);
    await refuseFieldClash(context, stage, type, ids);
  }
  for (const website of changed.filter(({ type }) => type === WEBSITE)) {
    await refuseDomainClash(context, stage, website);
  }
  const redirects = changed.filter(({ type }) => type === REDIRECT && hasRedirects(context.model));
  if (redirects.length > 0) await checkRedirects(context, stage, redirects);
  if (changed.some(({ type }) => type === WEBSITE) || placed.some(({ type }) => type === PAGE))
    await refuseHiddenPage(context, stage);
}

function refuse(message: string, problems?: Problem[]): never {
  throw new Refusal("bad-release", message, problems);
}

async function refuseOrphansLeft(context: Context, stage: string, removed: readonly Named[]): Promise<void> {
  const [orphan] = await context.db
    .select({ title: titleFor(context, stage), parent: heads.parent })
    .from(heads)
    .where(and(eq(heads.stage, stage), isAnyOf(heads.parent, idsOf(removed))))
    .limit(1);
  if (!orphan) return;
  const parent = removed.find(({ id }) => id === orphan.parent)?.title;
  refuse(
    `"${orphan.title}" is still published under "${parent}". Unpublish it too, or publish its move first.`,
  );
}

async function describeMissingParent(
  context: Context,
  stage: string,
  ids: string[],
): Promise<string | undefined> {
  const [orphan] = await queryRows<{ title: string; parent: string }>(
    context.db,
    sql`select ${titleFor(context, stage, "child")} as title, parent_id as parent from ${heads} child
        where stage = ${stage} and ${isAnyOf(sql`entry_id`, ids)}
          and not exists (select from ${heads} where stage = ${stage} and entry_id = child.parent_id)
        limit 1`,
  );
  if (!orphan) return undefined;
  const parent = (await findVisible(context, DRAFT, [orphan.parent]))[0]?.title ?? HIDDEN_TITLE;
  return `"${orphan.title}" is under "${parent}", which is not published. Publish "${parent}" first.`;
}

async function refuseCycle({ db }: Context, stage: string, ids: string[]): Promise<void> {
  const looped = await findCycle(db, stage, ids, (table) => columnIn(table, "parent_id"));
  if (looped)
    refuse(`"${looped.title}" would end up inside itself. Publish the move of its new parent first.`);
}

async function refuseFieldClash(
  context: Context,
  stage: string,
  type: EntryType,
  ids: string[],
): Promise<void> {
  const cycle = await findTreeProblem(context.db, stage, type, ids);
  if (cycle)
    refuse(`${cycle.message} Publish the move of its new ${cycle.place.toLowerCase()} first.`, [cycle]);
  const [double] = await findDuplicates(context, stage, type, ids, uniqueFieldsOf(type));
  if (double) refuse(`${double.place}: ${double.message} Publish that entry first.`, [double]);
}

async function refuseSlugClash(
  context: Context,
  stage: string,
  type: EntryType,
  ids: string[],
): Promise<void> {
  const isSibling =
    type.parents.length > 0
      ? sql`other.parent_id = own.parent_id`
      : sql`other.parent_id is null and other.type = own.type`;
  const [clash] = await queryRows<{ entry: string; slug: string; holder: string }>(
    context.db,
    sql`select own.entry_id as entry, own.slug, ${titleFor(context, stage, "other")} as holder from ${heads} own
        join ${heads} other on (other.stage, other.slug) = (own.stage, own.slug) and ${isSibling}
          and other.entry_id <> own.entry_id
          and other.locale is not distinct from own.locale
        where own.stage = ${stage} and ${isAnyOf(sql`own.entry_id`, ids)} and own.slug <> ''
        limit 1`,
  );
  if (!clash) return;
  const { entry, slug, holder } = clash;
  const place = type.entity?.slugLabel ?? "Slug";
  const message = `The ${place.toLowerCase()} "${slug}" is still used by the published version of "${holder}". Publish that ${type.label.toLowerCase()} first.`;
  refuse(message, [{ entry, path: ["slug"], place, message }]);
}

async function refuseDomainClash({ db }: Context, stage: string, website: Version): Promise<void> {
  const { domains, prefix } = siteOf(website.data);
  const [clash] = await queryRows<{ domain: string; title: string }>(
    db,
    sql`select domain, title from ${heads}, unnest(${sql.param(domains)}::text[]) domain
        where stage = ${stage} and type = ${WEBSITE} and entry_id <> ${website.id} and data->'domains' ? domain
          and coalesce(data->>'prefix', '') = ${prefix}
        limit 1`,
  );
  if (!clash) return;
  const message = `The domain "${clash.domain}"${prefix && ` with the prefix "${prefix}"`} is already used by the website "${clash.title}".`;
  refuse(message, [{ entry: website.id, path: ["domains"], place: "Domains", message }]);
}

/** A website's prefix would take the address of a page at the top of another website on the same domain. */
async function refuseHiddenPage({ db }: Context, stage: string): Promise<void> {
  const [clash] = await queryRows<{ slug: string; page: string; website: string }>(
    db,
    sql`select page.slug, page.title as page, prefixed.title as website from ${heads} prefixed
        join ${heads} plain on plain.stage = ${stage} and plain.type = ${WEBSITE} and coalesce(plain.data->>'prefix', '') = ''
          and (plain.entry_id = prefixed.translation_group
            or plain.data->'domains' ?| array(select jsonb_array_elements_text(prefixed.data->'domains')))
        join ${heads} page on page.stage = ${stage} and page.parent_id = plain.entry_id and page.slug = prefixed.data->>'prefix'
        where prefixed.stage = ${stage} and prefixed.type = ${WEBSITE} and prefixed.data->>'prefix' <> '' limit 1`,
  );
  if (clash)
    refuse(
      `The page "${clash.page}" and the website "${clash.website}" would both be at /${clash.slug}. Change the slug or the prefix.`,
    );
}
