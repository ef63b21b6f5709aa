import { and, eq } from "drizzle-orm";
import type { z } from "zod";
import { heads } from "#db/schema/content";
import type { Field } from "#lib/fields/contract";
import { countRules, type CountOptions } from "#lib/fields/counts";
import { slotsIn, type FieldGroup, type Slot } from "#lib/fields/groups";
import { publishingMessages, readValue, readValues } from "#lib/fields/values";
import { type EntryType, groupsOf } from "#lib/model/entry-type";
import { typeNamed } from "#lib/model/model";
import type { Caller } from "#lib/operations/operation";
import { isRefusal, type Problem } from "#lib/operations/refusal";
import { consult } from "#lib/operations/scope";
import { DRAFT, workingStage } from "#lib/publishing/stages";
import { findUnfit } from "#lib/queries/choices";
import { computeMissing, lacksComputed } from "./compute";
import type { Head } from "./heads";
import { findDuplicates, uniqueFieldsOf } from "./unique";

export interface Subject {
  /** Null for the form of an action. */
  readonly id: string | null;
  readonly groups: readonly FieldGroup[];
  /** The groups of the published version. */
  readonly published?: readonly FieldGroup[];
  /** Adds the field types' own checks. They may ask other systems, so they don't run on every autosave. */
  readonly isFinal: boolean;
}

/** Everything that keeps a draft from being published. */
export async function findProblems(
  caller: Caller,
  { id, type: key, data }: Pick<Head, "id" | "type" | "data">,
  live: Pick<Head, "data"> | undefined,
  { isFinal = false } = {},
): Promise<Problem[]> {
  const type = typeNamed(caller.model, key);
  const { groups, failures } = await groupsToCheck(caller, type, { id, data }, isFinal);
  return [
    ...failures,
    ...(await checkGroups(caller, { id, groups, isFinal, published: live && groupsOf(type, live.data) })),
    ...(type.problemsOf?.(data) ?? []),
    // A value that is published belongs to this entry, whatever another draft has.
    ...(await findDuplicates(
      caller,
      workingStage(caller),
      type,
      [id],
      uniqueFieldsOf(type, data, live?.data),
    )),
  ];
}

/** For a final check, the computed fields that lack a value are worked out as a release would, and may fail. */
export async function groupsToCheck(
  caller: Caller,
  type: EntryType,
  entry: Pick<Head, "id" | "data">,
  isFinal: boolean,
): Promise<{ groups: FieldGroup[]; failures: readonly Problem[] }> {
  const groups = groupsOf(type, entry.data);
  if (!isFinal || !lacksComputed(groups)) return { groups, failures: [] };
  const { data, warnings } = await computeMissing(caller, type, entry);
  return { groups: groupsOf(type, data), failures: warnings };
}

/** What the checks of many entries work out once, by field: its rules, and entries that are known to be fit for it. */
export interface Shared {
  readonly rules: Map<Field, z.ZodType | undefined>;
  readonly fitting: ReadonlyMap<Field, ReadonlySet<string>>;
}

export async function checkGroups(
  caller: Caller,
  subject: Subject,
  { rules, fitting }: Shared = { rules: new Map(), fitting: new Map() },
): Promise<Problem[]> {
  const published = new Map(slotsIn(subject.published ?? []).map((slot) => [slot.path.join("."), slot]));
  const rulesOf = (field: Field): z.ZodType | undefined =>
    rules.get(field) ?? rules.set(field, field.type.rules?.(field.options)).get(field);
  const problems: Problem[] = [];
  for (const group of subject.groups.filter(({ isHidden }) => !isHidden)) {
    const slots = slotsIn([group]).filter(({ isHidden }) => !isHidden);
    for (const slot of slots) {
      const { field, value, path, place } = slot;
      // No author can fill it in, and `groupsToCheck` names the cause.
      if (field.options.computed && value === undefined && subject.id !== null) continue;
      const messages = publishingMessages(field, value, rulesOf);
      if (messages.length === 0 && field.type.relation?.(field.options).kind === "children")
        messages.push(...(await countChildren(caller, subject, slot)));
      problems.push(...messages.map((message) => ({ path, place, message })));
      if (
        messages.length > 0 ||
        !((subject.isFinal && field.type.check) || field.options.validate) ||
        isEmpty(slot)
      )
        continue;
      problems.push(
        ...(await askAbout(caller, subject, slot, published.get(path.join(".")), fitting.get(field))),
      );
    }
    if (group.set?.validate) problems.push(...(await checkAcross(caller, subject, group, slots)));
  }
  return problems;
}

const isEmpty = ({ field, value }: Slot): boolean => field.type.isEmpty(readValue(field, value));

/** A rule that can't be checked refuses, and says why. */
async function ask<Answer>(caller: Caller, rule: () => Answer | Promise<Answer>): Promise<Answer | string> {
  return consult(caller, rule).catch((error: unknown) => {
    if (!isRefusal(error)) throw error;
    return `This can't be checked just now. ${error.message}`;
  });
}

/** The checks of a value that run code on the server.  */
async function askAbout(
  caller: Caller,
  subject: Subject,
  slot: Slot,
  live: Slot | undefined,
  fit: ReadonlySet<string> | undefined,
): Promise<Problem[]> {
  const { field, path, place, group } = slot;
  const { type, options } = field;
  const value = readValue(field, slot.value);
  const published = live && !live.isHidden ? readValue(field, live.value) : undefined;
  const check = (): Promise<string | undefined> | undefined =>
    type.check?.(value, options, {
      published,
      findUnfit: (ids) =>
        findUnfit(
          caller,
          field,
          ids.filter((id) => !fit?.has(id)),
        ),
    });
  const validate = (): Promise<string | undefined> | string | undefined =>
    options.validate?.(value, { id: subject.id, values: readValues(group.fields, group.values) });
  const message =
    (subject.isFinal && type.check && (await ask(caller, check))) ||
    (options.validate && (await ask(caller, validate)));
  return message ? [{ path, place, message, showAtOnce: true }] : [];
}

async function countChildren({ db }: Caller, { id }: Subject, { field }: Slot): Promise<string[]> {
  const relation = field.type.relation?.(field.options);
  const limits = field.options as CountOptions;
  if (relation?.kind !== "children" || id === null || (limits.min ?? limits.max) === undefined) return [];
  const length = await db.$count(
    heads,
    and(eq(heads.stage, DRAFT), eq(heads.parent, id), eq(heads.type, relation.types[0])),
  );
  return (
    countRules(limits)
      .safeParse(Array.from({ length }))
      .error?.issues.map(({ message }) => message) ?? []
  );
}

async function checkAcross(
  caller: Caller,
  { id }: Subject,
  group: FieldGroup,
  slots: Slot[],
): Promise<Problem[]> {
  const { set, fields, values } = group;
  const [first] = slots;
  if (!set?.validate || !first) return [];
  const answer = await ask(caller, () => set.validate?.(readValues(fields, values), { id }));
  return Object.entries(typeof answer === "string" ? { [first.name]: answer } : (answer ?? {})).flatMap(
    ([name, message]) => {
      const slot = slots.find((shown) => shown.name === name);
      if (!message || (!slot && name in fields)) return [];
      const { path, place } = slot ?? first;
      return { path, place, message, showAtOnce: !isEmpty(slot ?? first) };
    },
  );
}
