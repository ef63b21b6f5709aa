import { and, eq, inArray, notInArray, sql } from "drizzle-orm";
import { heads } from "#db/schema/content";
import { headsInBatches } from "#lib/content/align/heads-in-batches";
import { findUndeclared } from "#lib/content/align/undeclared";
import type { Head } from "#lib/content/heads";
import { isFromNewerCode, upgraded } from "#lib/content/upgrade";
import { findProblemsOfAll } from "#lib/content/validate-many";
import { earlierNames } from "#lib/fields/field-set";
import type { EntryType } from "#lib/model/entry-type";
import { causeOf } from "#lib/operations/errors";
import type { Caller } from "#lib/operations/operation";
import { DRAFT, isInstance, LIVE } from "#lib/publishing/stages";
import { type Finding, problem, someOf } from "./finding";

const DECLARE =
  "Declare it again, or say what became of it with renamedFrom or an upgrade (docs/model-changes.md). Nothing is deleted meanwhile.";

/** Says that an entry has a fault. Entries with the same one make one finding. */
type Note = (head: Head, fault: string, fix: string) => void;

/** Reads every draft and all that is published as the code would, and changes none of it. */
export async function checkContent(caller: Caller): Promise<Finding[]> {
  const stages = isInstance(caller) ? [LIVE] : [DRAFT, ...caller.topology.stages.map(({ name }) => name)];
  const findings = await findUndeclaredTypes(caller, stages);
  for (const type of caller.model.types.values()) {
    const faults = new Map<string, { fix: string; titles: Map<string, string> }>();
    const note: Note = ({ id, title }, fault, fix) =>
      faults.set(fault, {
        fix,
        titles: (faults.get(fault)?.titles ?? new Map<string, string>()).set(id, title),
      });
    for (const stage of stages) {
      for await (const batch of headsInBatches(
        caller.db,
        and(eq(heads.stage, stage), inArray(heads.type, namesOf(type))),
      )) {
        const readable = batch.flatMap((head) => read(caller, type, head, note) ?? []);
        // A draft may be unfinished. An instance lacks the drafts that some rules count.
        if (stage === LIVE && !isInstance(caller)) await validate(caller, readable, note);
      }
    }
    for (const [fault, { fix, titles }] of faults)
      findings.push(problem(`${type.key} ${someOf([...titles.values()])}: ${fault}`, fix));
  }
  return findings;
}

const namesOf = ({ key, entity }: EntryType): string[] => [key, ...earlierNames(entity ?? {})];

function read({ model }: Caller, type: EntryType, head: Head, note: Note): Head | undefined {
  try {
    const data = upgraded(type, head.data, head.modelVersion);
    for (const stray of findUndeclared(model, type, data)) note(head, `It holds ${stray}.`, DECLARE);
    if (isFromNewerCode(type, data, head.modelVersion))
      note(
        head,
        "It has had an upgrade that the code does not declare.",
        "Run the code that has that upgrade.",
      );
    return { ...head, type: type.key, data };
  } catch (error) {
    note(
      head,
      `It can't be read. ${causeOf(error)}`,
      "Mend the upgrade. The server does not start until then.",
    );
    return undefined;
  }
}

async function validate(caller: Caller, published: readonly Head[], note: Note): Promise<void> {
  const byId = new Map(published.map((head) => [head.id, head]));
  for (const { entry = "", place, message } of await findProblemsOfAll(caller, LIVE, published, {
    isFinal: false,
  }))
    note(
      byId.get(entry) as Head,
      `What is published breaks a rule. ${place}: ${message}`,
      "Correct it and publish it again, or loosen the rule.",
    );
}

async function findUndeclaredTypes({ db, model }: Caller, stages: string[]): Promise<Finding[]> {
  const strays = await db
    .select({
      type: heads.type,
      count: sql<number>`count(distinct ${heads.id})::int`,
      title: sql<string>`min(${heads.title})`,
    })
    .from(heads)
    .where(
      and(inArray(heads.stage, stages), notInArray(heads.type, [...model.types.values()].flatMap(namesOf))),
    )
    .groupBy(heads.type);
  return strays.map(({ type, count, title }) =>
    problem(`${type} ${someOf([title], count)}: No module lists this type.`, DECLARE),
  );
}
