import { inBatches } from "#db/database";
import type { Field } from "#lib/fields/contract";
import { linksIn } from "#lib/fields/links";
import { groupsOf } from "#lib/model/entry-type";
import { typeNamed } from "#lib/model/model";
import type { Caller } from "#lib/operations/operation";
import type { Problem } from "#lib/operations/refusal";
import { consultMany } from "#lib/operations/scope";
import { workingStage } from "#lib/publishing/stages";
import { findUnfit } from "#lib/queries/choices";
import { findHeads, type Head } from "./heads";
import { idsOf } from "./point-heads";
import { findDuplicates, uniqueFieldsOf } from "./unique";
import { checkGroups, groupsToCheck, type Subject } from "./validate";

type Draft = Pick<Head, "id" | "type" | "data">;

/** Like `findProblems` for each of the drafts in turn, with a few statements for a whole batch. */
export async function findProblemsOfAll(
  caller: Caller,
  stage: string,
  drafts: readonly Draft[],
  { isFinal = true } = {},
): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const batch of inBatches(drafts)) {
    const published = new Map(
      (await findHeads(caller.db, stage, idsOf(batch))).map((head) => [head.id, head]),
    );
    const found = [
      ...(await checkEach(caller, batch, published, isFinal)),
      ...(await findDoubled(caller, batch, published)),
    ];
    const order = idsOf(batch);
    for (const problem of found.sort((a, b) => order.indexOf(a.entry ?? "") - order.indexOf(b.entry ?? "")))
      problems.push(problem);
  }
  return problems;
}

async function checkEach(
  caller: Caller,
  drafts: readonly Draft[],
  published: ReadonlyMap<string, Head>,
  isFinal: boolean,
): Promise<Problem[]> {
  const subjects: (Subject & { id: string; own: Problem[] })[] = [];
  for (const { id, type: key, data } of drafts) {
    const type = typeNamed(caller.model, key);
    const live = published.get(id);
    const { groups, failures } = await groupsToCheck(caller, type, { id, data }, isFinal);
    subjects.push({
      id,
      isFinal,
      groups,
      published: live && groupsOf(type, live.data),
      own: [...failures, ...(type.problemsOf?.(data) ?? [])],
    });
  }
  const fitting = new Map<Field, Set<string>>();
  for (const {
    slot: { field },
    target,
  } of isFinal ? linksIn(subjects.flatMap(({ groups }) => groups)) : []) {
    if (field.type.relation) fitting.set(field, (fitting.get(field) ?? new Set()).add(target));
  }
  for (const [field, ids] of fitting)
    if ((await findUnfit(caller, field, [...ids])).length > 0) fitting.delete(field);
  const shared = { fitting, rules: new Map() };
  return consultMany(caller, async (inner) => {
    const problems: Problem[] = [];
    for (const { own, ...subject } of subjects) {
      for (const problem of [...(await checkGroups(inner, subject, shared)), ...own])
        problems.push({ ...problem, entry: subject.id });
    }
    return problems;
  });
}

/** A value that is published belongs to its entry, whatever another draft has. */
async function findDoubled(
  caller: Caller,
  drafts: readonly Draft[],
  published: ReadonlyMap<string, Head>,
): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const type of caller.model.types.values()) {
    for (const name of uniqueFieldsOf(type)) {
      const changed = drafts.filter(
        ({ id, type: key, data }) =>
          key === type.key && uniqueFieldsOf(type, data, published.get(id)?.data).includes(name),
      );
      if (changed.length > 0)
        problems.push(...(await findDuplicates(caller, workingStage(caller), type, idsOf(changed), [name])));
    }
  }
  return problems;
}
