import type { Pool, PoolClient } from "pg";
import type { Logger } from "pino";

const CHECK_EVERY_MS = 10_000;

const lockOf = (worker: string): string => `hashtextextended('footlight:worker:' || ${worker}, 0)`;

export interface Liveness {
  vouchFor(workerId: string): void;
  stop(): Promise<void>;
}

/**
 * graphile-worker leaves a killed worker's jobs locked for four hours. So each live worker holds an advisory
 * lock, which ends with its connection, and the jobs of a worker whose lock is free are handed on.
 */
export async function keepJobsAlive(pool: Pool, log: Logger): Promise<Liveness> {
  let own: string | undefined;
  let holder: PoolClient | undefined;
  let checking = Promise.resolve();

  const drop = (): void => {
    holder?.release(true);
    holder = undefined;
  };
  const check = async (): Promise<void> => {
    holder ??= await pool.connect();
    if (own) await holder.query(`select pg_advisory_lock(${lockOf("$1")})`, [own]);
    await holder.query(
      `select graphile_worker.force_unlock_workers(array_agg(locked_by))
       from (select distinct locked_by from graphile_worker.jobs where locked_by <> $1) workers
       where pg_try_advisory_xact_lock(${lockOf("locked_by")})`,
      [own ?? ""],
    );
  };
  const queueCheck = (): Promise<void> =>
    (checking = checking.then(check).catch((error: unknown) => {
      drop();
      log.warn({ err: error }, "Abandoned jobs could not be looked for.");
    }));

  await queueCheck();
  const timer = setInterval(queueCheck, CHECK_EVERY_MS).unref();
  return {
    vouchFor(workerId) {
      own = workerId;
      void queueCheck();
    },
    async stop() {
      clearInterval(timer);
      await checking;
      drop();
    },
  };
}
