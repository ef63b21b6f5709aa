import { eq, sql } from "drizzle-orm";
import { heads, links } from "#db/schema/content";
import { formerAddresses, releaseItems } from "#db/schema/releases";
import { installation, replicas } from "#db/schema/replication";
import { lockTree } from "#lib/content/tree";
import type { Caller, Context } from "#lib/operations/operation";
import { inTransaction } from "#lib/operations/transaction";
import { lockStages, positionOf, recordRelease } from "./record-release";
import type { PublicStage } from "./stages";

/** At start-up: fills each stage that is new from the one after it, and empties each that is no longer configured. */
export function alignStages(caller: Caller): Promise<void> {
  return inTransaction({ ...caller, now: new Date() }, async (context) => {
    const { db, topology } = context;
    await lockTree(context);
    await lockStages(context);
    const known = (await db.select().from(installation))[0]?.stageNames ?? [];
    const names = topology.stages.map(({ name }) => name);

    for (const name of known.filter((one) => !names.includes(one))) await empty(context, name);
    for (const [index, stage] of [...topology.stages.entries()].toReversed()) {
      const next = topology.stages[index + 1];
      if (next && !known.includes(stage.name)) await fill(context, stage.name, next);
    }
    await listInstances(context);
    await db.update(installation).set({ stageNames: names });
  });
}

/** Gives each new instance its record. What was released before it came can't be cancelled for its sake. */
export async function listInstances({ db, topology }: Caller): Promise<void> {
  for (const { name, instances } of topology.stages) {
    const { number: offered } = await positionOf(db, name);
    for (const { id } of instances)
      await db.insert(replicas).values({ id, state: "new", offered }).onConflictDoNothing();
  }
}

async function fill(context: Context, stage: string, source: PublicStage): Promise<void> {
  for (const table of [heads, links, formerAddresses]) {
    await context.db.execute(
      sql`insert into ${table} select copied.* from ${table} original,
            jsonb_populate_record(original, jsonb_build_object('stage', ${stage}::text)) copied
          where original.stage = ${source.name}`,
    );
  }
  await recordWhole(context, stage, "to", `Filled from ${source.label}`);
}

async function empty(context: Context, stage: string): Promise<void> {
  context.log.warn(
    `The stage "${stage}" is no longer configured, so it was emptied. Drafts and history stay.`,
  );
  await recordWhole(context, stage, "from", "Emptied, as it was no longer configured");
  for (const table of [heads, links, formerAddresses])
    await context.db.delete(table).where(eq(table.stage, stage));
}

/** Records a release in which all of a stage's heads came or went. */
async function recordWhole(context: Context, stage: string, end: "from" | "to", name: string): Promise<void> {
  if ((await context.db.$count(heads, eq(heads.stage, stage))) === 0) return;
  const number = await recordRelease(context, stage, { name }, []);
  await context.db.execute(
    sql`insert into ${releaseItems} (stage, number, entry_id, ${sql.identifier(releaseItems[end].name)})
        select stage, ${number}, entry_id, revision_id from ${heads} where stage = ${stage}`,
  );
}
