import { and, eq, sql } from "drizzle-orm";
import { isAnyOf, queryRows } from "#db/database";
import { heads } from "#db/schema/content";
import { findHead } from "#lib/content/heads";
import { idsOf, type Version } from "#lib/content/point-heads";
import { readValue } from "#lib/fields/values";
import type { Context } from "#lib/operations/operation";
import { Refusal, type Problem } from "#lib/operations/refusal";
import { WEBSITE } from "#lib/pages/page-data";
import { websiteOnlyFields } from "#lib/pages/page-fields";
import { DRAFT } from "./stages";

type Named = Pick<Version, "id" | "title">;

/** Refuses the stage that a release would leave, if it is not a tree with one page at each address. */
export async function checkStage(
  context: Context,
  stage: string,
  changed: readonly Version[],
  removed: readonly Named[],
): Promise<void> {
  const children = idsOf(changed.filter(({ parent }) => parent !== null));
  if (removed.length > 0) await refuseOrphansLeft(context, stage, removed);
  if (children.length > 0) {
    await refuseMissingParent(context, stage, children);
    await refuseCycle(context, stage, children);
    await refuseSlugClash(context, stage, children);
  }
  for (const website of changed.filter(({ type }) => type === WEBSITE)) {
    await refuseDomainClash(context, stage, website);
  }
}

function refuse(message: string, problems?: Problem[]): never {
  throw new Refusal("bad-release", message, problems);
}

async function refuseOrphansLeft({ db }: Context, stage: string, removed: readonly Named[]): Promise<void> {
  const [orphan] = await db
    .select({ title: heads.title, parent: heads.parent })
    .from(heads)
    .where(and(eq(heads.stage, stage), isAnyOf(heads.parent, idsOf(removed))))
    .limit(1);
  if (!orphan) return;
  const parent = removed.find(({ id }) => id === orphan.parent)?.title;
  refuse(
    `"${orphan.title}" is still published under "${parent}". Unpublish it too, or publish its move first.`,
  );
}

async function refuseMissingParent({ db }: Context, stage: string, ids: string[]): Promise<void> {
  const [orphan] = await queryRows<{ title: string; parent: string }>(
    db,
    sql`select title, parent_id as parent from ${heads} child
        where stage = ${stage} and ${isAnyOf(sql`entry_id`, ids)}
          and not exists (select from ${heads} where stage = ${stage} and entry_id = child.parent_id)
        limit 1`,
  );
  if (!orphan) return;
  const parent = (await findHead(db, DRAFT, orphan.parent))?.title;
  refuse(`"${orphan.title}" is under "${parent}", which is not published. Publish "${parent}" first.`);
}

async function refuseCycle({ db }: Context, stage: string, ids: string[]): Promise<void> {
  const [looped] = await queryRows<{ title: string }>(
    db,
    sql`with recursive ancestry as (
          select entry_id as start, parent_id from ${heads} where stage = ${stage} and ${isAnyOf(sql`entry_id`, ids)}
          union
          select ancestry.start, above.parent_id from ancestry
          join ${heads} above on above.stage = ${stage} and above.entry_id = ancestry.parent_id
        )
        select title from ancestry join ${heads} on stage = ${stage} and entry_id = start
        where ancestry.parent_id = start limit 1`,
  );
  if (looped)
    refuse(`"${looped.title}" would end up inside itself. Publish the move of its new parent first.`);
}

async function refuseSlugClash({ db }: Context, stage: string, ids: string[]): Promise<void> {
  const [clash] = await queryRows<{ entry: string; slug: string; holder: string }>(
    db,
    sql`select own.entry_id as entry, own.slug, other.title as holder from ${heads} own
        join ${heads} other on (other.stage, other.parent_id, other.slug) = (own.stage, own.parent_id, own.slug)
          and other.entry_id <> own.entry_id
        where own.stage = ${stage} and ${isAnyOf(sql`own.entry_id`, ids)} and own.slug <> ''
        limit 1`,
  );
  if (!clash) return;
  const { entry, slug, holder } = clash;
  const message = `The slug "${slug}" is still used by the published version of "${holder}". Publish that page first.`;
  refuse(message, [{ entry, path: ["slug"], place: "Slug", message }]);
}

async function refuseDomainClash({ db }: Context, stage: string, website: Version): Promise<void> {
  const domains = readValue(websiteOnlyFields.domains, website.data.domains);
  const [clash] = await queryRows<{ domain: string; title: string }>(
    db,
    sql`select domain, title from ${heads}, unnest(${sql.param(domains)}::text[]) domain
        where stage = ${stage} and type = ${WEBSITE} and entry_id <> ${website.id} and data->'domains' ? domain
        limit 1`,
  );
  if (!clash) return;
  const message = `The domain "${clash.domain}" is already used by the website "${clash.title}".`;
  refuse(message, [{ entry: website.id, path: ["domains"], place: "Domains", message }]);
}
