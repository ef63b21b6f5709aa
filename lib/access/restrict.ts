import { eq } from "drizzle-orm";
import { z } from "zod";
import { isAnyOf } from "#db/database";
import { accessRules } from "#db/schema/access";
import { shares } from "#db/schema/collaboration";
import { auditEntries } from "#lib/audit/record";
import { recordRuleChange } from "#lib/cache/changing";
import { isSameJson } from "#lib/content/canonical-json";
import { getDraft, type Head, lineageOf } from "#lib/content/heads";
import { entryId } from "#lib/content/ids";
import { idsOf } from "#lib/content/point-heads";
import { lockTree } from "#lib/content/tree";
import { mergeForm } from "#lib/editing/merge-form";
import { isOwned } from "#lib/model/entry-type";
import { isAdministrator } from "#lib/operations/actor";
import { type Caller, type Context, defineOperation, defineQuery } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import { recordAccessRelease } from "#lib/publishing/record-release";
import { DRAFT } from "#lib/publishing/stages";
import { withDescendants } from "#lib/publishing/with-descendants";
import { findVersions, originalOf } from "#lib/translations/versions";
import { ADMIN_AREA, ADMINISTRATOR, ANONYMOUS } from "./grants";
import { permit, permitBelow } from "./permit";
import { findRoles, lockRoles } from "./roles";
import { findRulesOver, type Rule } from "./rules";
import { findHidden, HIDDEN_TITLE } from "./visibility";

export type Limits = Omit<Rule, "entry">;

/** An area or a role that a rule can name. */
export interface Party {
  readonly id: string;
  readonly label: string;
}

export interface Access {
  readonly isPage: boolean;
  readonly own: Limits;
  /** The rules of the pages above, in words. They hold as well. */
  readonly inherited: readonly string[];
  readonly audiences: readonly Party[];
  readonly authorRoles: readonly Party[];
}

type Parties = Pick<Access, "audiences" | "authorRoles">;

const OPEN: Limits = { visitors: null, readers: null, writers: null, isSubtree: true };

const LIMIT_LABELS = {
  visitors: "Only for some who are signed in",
  readers: "Only some roles see it",
  writers: "Only some roles change it",
  isSubtree: "Include the pages below",
};

const parties = z
  .array(z.string())
  .max(200)
  .readonly()
  .transform((ids) => [...new Set(ids)])
  .nullable()
  .default(null);

const shown = z.array(z.string()).max(200).nullable();

export const readAccess = defineQuery({
  input: z.object({ id: entryId }),
  permission: "manage-access",
  async run({ id }, context): Promise<Access> {
    await permit(context, "read", [id]);
    const draft = await getDraft(context.db, id);
    const rules = await findRulesOver(context, await lineageOf(context.db, DRAFT, id));
    const hidden = await findHidden(
      context,
      DRAFT,
      rules.map(({ head }) => head.id),
    );
    const known = await findParties(context);
    const { visitors, readers, writers, isSubtree } = rules.find(({ head }) => head.id === id) ?? OPEN;
    return {
      ...known,
      isPage: context.model.types.get(draft.type)?.isPage === true,
      own: { visitors, readers, writers, isSubtree },
      inherited: rules
        .filter(({ head }) => head.id !== id)
        .map(
          ({ head, ...rule }) =>
            `${hidden.has(head.id) ? HIDDEN_TITLE : head.title}: ${describe(rule, known)}`,
        ),
    };
  },
});

/** Says who gets an entry and its translations. It has no draft, and holds on every stage at once. */
export const restrict = defineOperation({
  input: z.object({
    id: entryId,
    visitors: parties,
    readers: parties,
    writers: parties,
    isSubtree: z.boolean().default(true),
    /** The limits that the form showed. What others have changed since then is kept. */
    base: z
      .object({ visitors: shown, readers: shown, writers: shown, isSubtree: z.boolean() })
      .partial()
      .optional(),
  }),
  permission: "manage-access",
  async run({ id, base, ...mine }, context) {
    const { db } = context;
    await lockRoles(context);
    await lockTree(context);
    await permitBelow(context, id);
    const draft = await getDraft(db, id);
    const known = await findParties(context);
    const [stored] = await db
      .select()
      .from(accessRules)
      .where(eq(accessRules.entry, originalOf(draft)));
    const wanted = mergeForm<Limits>({ base, mine, theirs: stored ?? OPEN }, LIMIT_LABELS);
    // Whoever may change it must see it.
    const readers = wanted.readers && [...new Set([...wanted.readers, ...(wanted.writers ?? [])])];
    const rule = { ...wanted, readers, entry: originalOf(draft) };
    refuseUnsound(context, draft, rule, known);

    const [earlier] = await db.delete(accessRules).where(eq(accessRules.entry, rule.entry)).returning();
    if (rule.visitors ?? rule.readers ?? rule.writers) await db.insert(accessRules).values(rule);
    if (rule.readers && !isSameJson(earlier?.readers, rule.readers)) await revokeShares(context, rule);
    if (earlier?.visitors ?? rule.visitors) {
      await recordAccessRelease(context);
      await recordRuleChange(context, [rule.entry]);
    }
    await auditEntries(context, "access-changed", [draft], describe(rule, known));
  },
});

async function findParties(caller: Caller): Promise<Parties> {
  const roles = (await findRoles(caller.db)).filter(({ id }) => id !== ANONYMOUS && id !== ADMINISTRATOR);
  const rolesOf = (key: string, prefix = ""): Party[] =>
    roles.filter(({ area }) => area === key).map(({ id, name }) => ({ id, label: prefix + name }));
  return {
    authorRoles: rolesOf(ADMIN_AREA),
    audiences: [...caller.model.areas.values()]
      .filter(({ key }) => key !== ADMIN_AREA)
      .flatMap(({ key, label }) => [{ id: key, label }, ...rolesOf(key, `${label} › `)]),
  };
}

function refuseUnsound({ actor, model }: Context, draft: Head, rule: Limits, known: Parties): void {
  if (isOwned(model.types.get(draft.type))) {
    throw new Refusal(
      "invalid",
      `"${draft.title}" has the access of the entry that holds it. Change it there.`,
    );
  }
  const strays = (ids: string[] | null, offered: readonly Party[]): string[] =>
    (ids ?? []).filter((id) => !idsOf(offered).includes(id));
  const [stray] = [
    ...strays(rule.visitors, known.audiences),
    ...strays(rule.readers, known.authorRoles),
    ...strays(rule.writers, known.authorRoles),
  ];
  if (stray) throw new Refusal("invalid", `"${stray}" is not an area or a role that can be named there.`);
  const excludesActor = (ids: string[] | null): boolean =>
    ids !== null && !ids.some((id) => actor.roles.includes(id));
  if (!isAdministrator(actor) && [rule.readers, rule.writers].some(excludesActor)) {
    throw new Refusal("invalid", "This would lock you out. Include a role of your own.");
  }
}

/** A link that was shared before an embargo must not lead around it. */
async function revokeShares(context: Context, { entry, isSubtree }: Rule): Promise<void> {
  const versions = idsOf(await findVersions(context, DRAFT, [entry]));
  await context.db
    .delete(shares)
    .where(isAnyOf(shares.entry, await withDescendants(context, DRAFT, versions, isSubtree)));
}

function describe({ visitors, readers, writers }: Limits, { audiences, authorRoles }: Parties): string {
  const sentence = (start: string, ids: string[] | null, none: string): string[] => {
    const labels = ids?.map(
      (id) => [...audiences, ...authorRoles].find((party) => party.id === id)?.label ?? id,
    );
    return labels ? [`${start} ${labels.join(", ") || none}.`] : [];
  };
  const sentences = [
    ...sentence("Published for", visitors, "nobody"),
    ...sentence("Seen in the admin by", readers, "administrators"),
    ...sentence("Changed by", writers, "administrators"),
  ];
  return sentences.join(" ") || "No limits.";
}
