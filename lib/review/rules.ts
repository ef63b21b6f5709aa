import { eq, sql } from "drizzle-orm";
import { z } from "zod";
import { queryRows } from "#db/database";
import { heads } from "#db/schema/content";
import { approvalRules } from "#db/schema/review";
import { permitBelow } from "#lib/access/permit";
import { audit } from "#lib/audit/record";
import { getDraft } from "#lib/content/heads";
import { entryId } from "#lib/content/ids";
import type { Version } from "#lib/content/point-heads";
import { mergeForm } from "#lib/editing/merge-form";
import { isOwned } from "#lib/model/entry-type";
import { typeNamed } from "#lib/model/model";
import { type Caller, defineOperation, defineQuery } from "#lib/operations/operation";
import { hold } from "#lib/operations/transaction";
import { findSummaries } from "#lib/overview/summaries";
import { DRAFT, LIVE } from "#lib/publishing/stages";
import { originalOf } from "#lib/translations/versions";
import type { Found } from "#lib/overview/summaries";

type Placed = Pick<Version, "id" | "type" | "parent" | "translationGroup">;

/**
 * Those of the entries that need approval, each with the entry that is reviewed for it: itself, or its owner. A page
 * counts where it is published as well as where it is going, so that a move is no way out.
 */
export async function findRuled(
  { db, model }: Caller,
  entries: readonly Placed[],
): Promise<Map<string, string>> {
  const declared = [...model.types.values()]
    .filter(({ entity }) => entity?.requiresApproval)
    .map(({ key }) => key);
  const rules = new Set([
    ...declared,
    ...(await db.select().from(approvalRules)).map(({ subject }) => subject),
  ]);
  if (rules.size === 0) return new Map();
  const above = await queryRows<Placed>(
    db,
    sql`with recursive above (id) as (
        select unnest(${sql.param(entries.flatMap(({ id, parent }) => [id, parent ?? id]))}::uuid[])
        union select parent_id from above join ${heads} on stage in (${DRAFT}, ${LIVE}) and entry_id = id)
      select id, type, parent_id as parent, translation_group as "translationGroup" from above join ${heads} on stage in (${DRAFT}, ${LIVE}) and entry_id = id`,
  );
  const places = new Map<string | null, Placed[]>();
  for (const one of [...entries, ...above]) places.set(one.id, [...(places.get(one.id) ?? []), one]);
  const ownerOf = (entry: Placed): Placed => {
    const owner = isOwned(model.types.get(entry.type)) && places.get(entry.parent)?.[0];
    return owner ? ownerOf(owner) : entry;
  };
  const isRuled = (entry: Placed): boolean => {
    const lineage = new Set(places.get(entry.id));
    for (const { parent } of lineage) places.get(parent)?.forEach((one) => lineage.add(one));
    return (
      rules.has(entry.type) ||
      rules.has(ownerOf(entry).type) ||
      [...lineage].some((one) => rules.has(originalOf(one)))
    );
  };
  return new Map(entries.filter(isRuled).map((entry) => [entry.id, ownerOf(entry).id]));
}

export async function needsApproval(caller: Caller, entry: Placed): Promise<boolean> {
  return (await findRuled(caller, [entry])).size > 0;
}

/** Makes a type, or a page with all below it, need approval, or ends that. */
export const setApprovalRule = defineOperation({
  input: z.object({
    subject: z.string(),
    isRequired: z.boolean(),
    /** What the form showed. */
    base: z.object({ isRequired: z.boolean() }).optional(),
  }),
  permission: "manage-access",
  async run({ subject, base, ...mine }, context) {
    const { db, model } = context;
    const isPage = entryId.safeParse(subject).success;
    if (isPage) await permitBelow(context, subject);
    const page = isPage ? await getDraft(db, subject) : undefined;
    const key = page ? originalOf(page) : subject;
    const named = page ?? { title: typeNamed(model, subject).pluralLabel };
    await hold(context, "approval-rules");
    const theirs = { isRequired: (await db.$count(approvalRules, eq(approvalRules.subject, key))) > 0 };
    const { isRequired } = mergeForm({ base, mine, theirs }, { isRequired: "Needs approval" });
    if (isRequired === theirs.isRequired) return;
    await (isRequired
      ? db.insert(approvalRules).values({ subject: key }).onConflictDoNothing()
      : db.delete(approvalRules).where(eq(approvalRules.subject, key)));
    await audit(
      context,
      "approval-changed",
      named,
      isRequired ? "It needs approval." : "It needs no approval.",
    );
  },
});

export interface ApprovalRules {
  readonly types: readonly { key: string; label: string; isRequired: boolean; isDeclared: boolean }[];
  readonly pages: readonly Found[];
}

export const readApprovalRules = defineQuery({
  input: z.object({}),
  permission: "manage-access",
  async run(_input, context): Promise<ApprovalRules> {
    const subjects = (await context.db.select().from(approvalRules)).map(({ subject }) => subject);
    const pages = await findSummaries(
      context,
      subjects.filter((one) => entryId.safeParse(one).success).map((id) => ({ id })),
    );
    return {
      pages: pages.filter(({ isDeleted }) => !isDeleted),
      types: [...context.model.types.values()]
        .filter((type) => !isOwned(type))
        .map(({ key, pluralLabel: label, entity }) => {
          const isDeclared = entity?.requiresApproval === true;
          return { key, label, isDeclared, isRequired: isDeclared || subjects.includes(key) };
        }),
    };
  },
});
