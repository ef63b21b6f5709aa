import { sql } from "drizzle-orm";
import { Gauge, Registry } from "prom-client";
import { type Database, queryRows } from "#db/database";
import { mails } from "#db/schema/mail";
import { outbox } from "#db/schema/replication";
import { causeOf } from "#lib/operations/errors";
import type { Caller } from "#lib/operations/operation";
import { isInstance } from "#lib/publishing/stages";
import { isWaiting } from "#lib/replication/instance/outbox";
import { isStuck, readReplication } from "#lib/replication/status";

/** The jobs in the queue by their state, and how long the oldest has been due. */
export type JobCounts = Record<"scheduled" | "due" | "running" | "failed" | "delaySeconds", number>;

export async function countJobs(db: Database): Promise<JobCounts> {
  const [counts] = await queryRows<JobCounts>(
    db,
    sql`select count(*) filter (where state = 'scheduled')::int as scheduled, count(*) filter (where state = 'due')::int as due,
        count(*) filter (where state = 'running')::int as running, count(*) filter (where state = 'failed')::int as failed,
        coalesce(extract(epoch from now() - min(run_at) filter (where state = 'due')), 0)::float8 as "delaySeconds"
      from (select run_at, case when locked_by is not null then 'running' when attempts >= max_attempts then 'failed'
        when run_at <= now() then 'due' else 'scheduled' end as state from graphile_worker.jobs) jobs`,
  );
  return counts as JobCounts;
}

type Sample = readonly [labels: Record<string, string>, value: number];
type Report = (name: string, help: string, samples: number | readonly Sample[]) => void;

/** What waits in the database, in Prometheus's text format. Every process on that database gives the same figures. */
export async function readBacklog(caller: Caller): Promise<string> {
  const registry = new Registry();
  const report: Report = (name, help, given) => {
    const samples: readonly Sample[] = typeof given === "number" ? [[{}, given]] : given;
    const labelNames = Object.keys(samples[0]?.[0] ?? {});
    if (samples.length === 0) return;
    const gauge = new Gauge({ name: `footlight_${name}`, help, labelNames, registers: [registry] });
    for (const [labels, value] of samples) gauge.set(labels, value);
  };
  const isUp = await reportJobs(caller, report)
    .then(() => reportReplication(caller, report))
    .then(
      () => true,
      (error: unknown) => (
        caller.log.warn(`The database can't be read for the metrics: ${causeOf(error)}`),
        false
      ),
    );
  report("database_up", "Whether the database has answered.", Number(isUp));
  return registry.metrics();
}

async function reportJobs({ db }: Caller, report: Report): Promise<void> {
  const { delaySeconds, ...states } = await countJobs(db);
  report(
    "jobs",
    "Jobs in the queue. One that has failed has used up its attempts.",
    Object.entries(states).map(([state, count]) => [{ state }, count]),
  );
  report("job_delay_seconds", "How long the oldest job has been due.", delaySeconds);
  const countMails = async (state: string): Promise<Sample> => [
    { state },
    await db.$count(mails, sql`state = ${state}`),
  ];
  report(
    "mails",
    "Mail that no server has taken.",
    await Promise.all(["waiting", "failed", "kept"].map(countMails)),
  );
}

async function reportReplication(caller: Caller, report: Report): Promise<void> {
  if (isInstance(caller))
    return report(
      "replication_outbox",
      "Visitors' writes that wait for the author.",
      await caller.db.$count(outbox, isWaiting),
    );
  const instances = (await readReplication(caller, {})).flatMap((stage) => stage.instances);
  const each = (value: (one: (typeof instances)[number]) => number): Sample[] =>
    instances.map((one) => [{ public_instance: one.id }, value(one)]);
  report(
    "replication_lag_seconds",
    "The age of the oldest release that an instance lacks.",
    each(({ lagSeconds }) => lagSeconds),
  );
  report(
    "replication_queued_releases",
    "The releases that an instance lacks.",
    each(({ queued }) => queued),
  );
  report(
    "replication_stuck",
    "Whether an instance is unreachable, held or waiting for a decision.",
    each((one) => Number(isStuck(one))),
  );
}
