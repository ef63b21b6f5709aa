import { eq, lt, sql } from "drizzle-orm";
import { NIL } from "uuid";
import { presences, shares } from "#db/schema/collaboration";
import { imports } from "#db/schema/imports";
import { removeUnusedFiles } from "#lib/assets/remove-unused";
import { deleteExpiredSubmissions } from "#lib/forms/submissions";
import { pruneHistory } from "#lib/history/prune";
import { defineJob, type Job } from "#lib/model/job";
import type { Model } from "#lib/model/model";
import { currentScope } from "#lib/operations/scope";
import { publishDuePlans } from "#lib/plans/carry-out";
import { forgetOldImports } from "#lib/transfer/uploads/imports";
import { tidyAccounts } from "#lib/users/tidy";
import { forgetOldDeliveries } from "#lib/webhooks/deliver";
import { formActionsJob, mailJob, webhookJob } from "./delivery-jobs";
import { EarlyEnd } from "./early-end";
import { ATTEMPTS_FOR_A_DAY } from "./queue";
import { RETENTION_JOB, SCHEDULES_JOB, TIDY_ACCOUNTS_JOB, TIDY_JOB, IMPORT_JOB, PURGE_JOB } from "./tasks";

const schedules = defineJob(SCHEDULES_JOB, {
  label: "Publish what is scheduled",
  run: () => publishDuePlans(currentScope()),
});

const tidy = defineJob(TIDY_JOB, {
  label: "Prune history and unused files",
  cron: "17 3 * * *",
  async run({ log }) {
    const scope = currentScope();
    await forgetOldImports(scope);
    const [revisions, files] = [await pruneHistory(scope), await removeUnusedFiles(scope)];
    await scope.db.delete(shares).where(lt(shares.expiresAt, sql`now()`));
    await scope.db.delete(presences).where(lt(presences.seenAt, sql`now() - interval '1 hour'`));
    log.info(`Pruned ${revisions} revisions and ${files} files.`);
  },
});

const tidyTokens = defineJob(TIDY_ACCOUNTS_JOB, {
  label: "Clear old tokens, mail and audit events",
  cron: "37 3 * * *",
  onInstances: true,
  run: () => tidyAccounts(currentScope()),
});

const retention = defineJob(RETENTION_JOB, {
  label: "Delete old submissions and webhook messages",
  cron: "47 3 * * *",
  run: () => deleteExpiredSubmissions(currentScope()).then(() => forgetOldDeliveries(currentScope())),
});

const importing = defineJob<string>(IMPORT_JOB, {
  label: "Run an import",
  needsPayload: true,
  async subject(run) {
    const { db, model } = currentScope();
    const [found] = await db.select({ type: imports.type }).from(imports).where(eq(imports.run, run));
    const what = found?.type ? model.types.get(found.type)?.pluralLabel : "A WordPress export";
    return { entries: [], text: found && what };
  },
  async run({ payload: run = NIL }) {
    const scope = currentScope();
    // Next.js lists the jobs and never runs one, so the importers stay out of its bundle.
    const { runImport } = await import(/*turbopackIgnore: true*/ "#lib/transfer/uploads/run-import");
    await runImport(scope, run);
    const [ended] = await scope.db.select({ state: imports.state }).from(imports).where(eq(imports.run, run));
    if (!ended) throw new EarlyEnd("skipped", "The import was stopped.");
    if (ended.state === "failed") throw new EarlyEnd("failed", "The import’s own screen says why.");
  },
});

const purge = defineJob<string[]>(PURGE_JOB, {
  label: "Purge the CDN",
  attempts: ATTEMPTS_FOR_A_DAY,
  needsPayload: true,
  run: async ({ payload = [] }) => void (await currentScope().model.purge?.(payload)),
});

/** The site's jobs, then Footlight's own. */
export function jobsOf({ jobs, purge: hook }: Model): Job[] {
  return [
    ...jobs,
    schedules,
    tidy,
    mailJob,
    tidyTokens,
    webhookJob,
    formActionsJob,
    retention,
    importing,
    ...(hook ? [purge] : []),
  ];
}
