import { and, isNull, ne, sql, type SQL } from "drizzle-orm";
import { z } from "zod";
import { isAnyOf } from "#db/database";
import { heads } from "#db/schema/content";
import { findHidden, findVisible, HIDDEN_TITLE, isVisible, titleFor } from "#lib/access/visibility";
import { isAcceptedIn } from "#lib/assets/accept-query";
import { areOn, type Head } from "#lib/content/heads";
import { entryId } from "#lib/content/ids";
import { idsOf } from "#lib/content/point-heads";
import type { Accepting } from "#lib/fields/asset/index";
import type { Choice, Field } from "#lib/fields/contract";
import type { PickingOptions } from "#lib/fields/reference/targets";
import { summaryOf } from "#lib/fields/summary";
import { readValues } from "#lib/fields/values";
import type { EntryType } from "#lib/model/entry-type";
import { fieldAt, typeNamed } from "#lib/model/model";
import { may, system } from "#lib/operations/actor";
import { defineQuery, type Caller } from "#lib/operations/operation";
import { consult } from "#lib/operations/scope";
import { DRAFT, LIVE, workingStage } from "#lib/publishing/stages";
import { columnIn, columnOf } from "./columns";
import { findEntries, isSelected } from "./find-entries";
import { conditionOf } from "./where";

/** What a picker asks for: the choices with these values, those that match a text, or those below one. */
export interface ChoiceQuery {
  readonly values?: readonly string[];
  readonly text?: string;
  readonly parent?: string;
  /** How many times the usual number of choices to list. */
  readonly pages?: number;
}

export interface ChoiceList {
  readonly choices: readonly (Choice & { readonly isUnpublished?: boolean; readonly isHidden?: boolean })[];
  /** The list was cut short. */
  readonly hasMore: boolean;
  /** Why some or all of the entries are left out, where the actor's role is the cause. */
  readonly restriction?: string | undefined;
}

const LISTED = 50;
const LISTED_IN_TREE = 500;

/** What a field's picker offers. A provider gives all its choices at once, whatever the query. */
export const listChoices = defineQuery({
  input: z.object({
    address: z.string(),
    /** The entry being edited, which can't be its own parent. */
    entry: entryId.optional(),
    values: z.array(z.string()).readonly().optional(),
    text: z.string().max(200).default(""),
    parent: entryId.optional(),
    pages: z.int().min(1).max(100_000).default(1),
  }),
  permission: "read",
  async run({ address, entry, values, text, parent, pages }, context): Promise<ChoiceList> {
    const field = fieldAt(context.model, address);
    const own = field.type.choices?.(field.options);
    if (own)
      return { choices: typeof own === "function" ? await consult(context, own) : own, hasMore: false };
    if (values) {
      const ids = values.filter((id) => entryId.safeParse(id).success);
      const hidden = [...(await findHidden(context, DRAFT, ids))].map((value) => ({
        value,
        label: HIDDEN_TITLE,
        isHidden: true,
      }));
      const visible = await toChoices(context, field, await findVisible(context, DRAFT, ids));
      return { choices: [...visible, ...hidden], hasMore: false };
    }
    const { where, orderBy, tree } = field.options as PickingOptions;
    const asTree = tree !== undefined && text.trim() === "";
    const limit = pages * (asTree ? LISTED_IN_TREE : LISTED);
    const found: Head[] = [];
    let hasMore = false;
    for (const type of targetsOf(context, field)) {
      const isParentField = type.treeFields.some((name) => type.fields[name] === field);
      const more = and(
        asTree ? isUnder(context, type, tree, parent, conditionOf(type, where, "above")) : undefined,
        entry && isParentField ? ne(heads.id, entry) : undefined,
        // A reference leads to an original, and each visitor gets its translation.
        type.isLocalized ? isNull(heads.translationGroup) : undefined,
      );
      const page = await findEntries(
        context,
        { type, stage: DRAFT, where, search: text, and: more },
        { orderBy, limit },
      );
      found.push(...page.heads);
      hasMore ||= page.next !== null;
    }
    const choices = await toChoices(context, field, found);
    const parents = asTree
      ? await findParents(context, targetsOf(context, field), field.options as PickingOptions, idsOf(found))
      : [];
    return {
      choices: choices.map((choice) => ({ ...choice, parent, hasChildren: parents.includes(choice.value) })),
      hasMore,
      restriction: restrictionOf(context, field),
    };
  },
});

function restrictionOf(caller: Caller, field: Field): string | undefined {
  const labels = targetsOf(caller, field)
    .filter(({ key }) => !may(caller.actor, "read", key))
    .map(({ pluralLabel }) => pluralLabel.toLowerCase());
  if (labels.length === 0) return undefined;
  const list = new Intl.ListFormat("en-GB", { type: "disjunction" }).format(labels);
  return `Your role may not see ${list}. An administrator can allow that.`;
}

function targetsOf({ model }: Caller, { type, options }: Field): EntryType[] {
  return type.relation?.(options).types.map((key) => typeNamed(model, key)) ?? [];
}

/** The drafts directly below one in a tree. At the top are those whose parent is missing, hidden or not `isListed`. */
export function isUnder(
  caller: Caller,
  type: EntryType,
  name: string,
  parent: string | undefined,
  isListed = sql`true`,
): SQL {
  const above = columnOf(type, name).sqlIn("heads");
  if (parent) return sql`${above} = ${parent}`;
  const isParent = sql`above.stage = ${columnIn("heads", "stage")} and above.entry_id = ${above}`;
  return sql`not exists (select from ${heads} above where ${isParent} and ${isListed} and ${isVisible(caller, DRAFT, "above")})`;
}

/** Those of the ids that have drafts below them in a tree. */
export async function findParents(
  caller: Caller,
  types: readonly EntryType[],
  { tree = "", where }: PickingOptions,
  ids: readonly string[],
): Promise<string[]> {
  const parents: string[] = [];
  for (const type of types) {
    const id = columnOf(type, tree).sqlIn("heads").mapWith(String);
    const rows = await caller.db
      .selectDistinct({ id })
      .from(heads)
      .where(isSelected(caller, { type, stage: DRAFT, where, and: isAnyOf(id, ids) }));
    parents.push(...idsOf(rows));
  }
  return parents;
}

export function labelOfTarget({ model }: Caller, field: Field, { id, type, title, data }: Head): string {
  const { optionLabel } = field.options as PickingOptions;
  return optionLabel?.({ id, title, data: readValues(model.types.get(type)?.fields ?? {}, data) }) || title;
}

async function toChoices(
  caller: Caller,
  field: Field,
  found: readonly Head[],
): Promise<ChoiceList["choices"]> {
  const live = await caller.db
    .select({ id: heads.id })
    .from(heads)
    .where(areOn(LIVE, idsOf(found)));
  const published = new Set(idsOf(live));
  const isMixed = targetsOf(caller, field).length > 1;
  return found.map((head) => {
    const type = caller.model.types.get(head.type);
    const { description, image } = summaryOf(type?.fields ?? {}, head.data);
    return {
      value: head.id,
      label: labelOfTarget(caller, field, head),
      description: [isMixed && type?.label, description].filter(Boolean).join(" · "),
      image,
      isUnpublished: !published.has(head.id),
    };
  });
}

/** The titles of those of the entries that the field's picker would not offer. A deleted one is null. */
export async function findUnfit(
  caller: Caller,
  field: Field,
  ids: readonly string[],
): Promise<(string | null)[]> {
  if (ids.length === 0) return [];
  const { where, accept } = field.options as PickingOptions & Accepting;
  const stage = workingStage(caller);
  // A link stays valid when its target is hidden from whoever publishes it.
  const fits = targetsOf(caller, field).map((type) =>
    isSelected({ ...caller, actor: system }, { type, stage, where, and: isAcceptedIn(accept) }),
  );
  const rows = await caller.db
    .select({
      id: heads.id,
      title: titleFor(caller, stage),
      isFit: sql<boolean | null>`(${sql.join(fits, sql` or `)})`,
    })
    .from(heads)
    .where(areOn(stage, ids));
  const byId = new Map(rows.map((row) => [row.id, row]));
  return ids.filter((id) => !byId.get(id)?.isFit).map((id) => byId.get(id)?.title ?? null);
}
