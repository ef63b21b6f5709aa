import { lt, sql } from "drizzle-orm";
import { presences, shares } from "#db/schema/collaboration";
import { removeUnusedFiles } from "#lib/assets/remove-unused";
import { runFormActions } from "#lib/forms/run-actions";
import { deleteExpiredSubmissions } from "#lib/forms/submissions";
import { pruneHistory } from "#lib/history/prune";
import { deliverMail } from "#lib/mail/deliver";
import { defineJob, type Job } from "#lib/model/job";
import type { Model } from "#lib/model/model";
import { currentScope } from "#lib/operations/scope";
import { publishDuePlans } from "#lib/plans/carry-out";
import { forgetOldImports } from "#lib/transfer/uploads/imports";
import { tidyAccounts } from "#lib/users/tidy";
import { deliverWebhook, forgetOldDeliveries } from "#lib/webhooks/deliver";
import { ATTEMPTS_FOR_A_DAY } from "./queue";
import {
  FORM_ACTIONS_JOB,
  MAIL_JOB,
  RETENTION_JOB,
  SCHEDULES_JOB,
  TIDY_ACCOUNTS_JOB,
  TIDY_JOB,
  WEBHOOK_JOB,
  IMPORT_JOB,
  PURGE_JOB,
} from "./tasks";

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

const mail = defineJob<string>(MAIL_JOB, {
  label: "Send mail",
  attempts: ATTEMPTS_FOR_A_DAY,
  run: ({ payload }) => deliverMail(currentScope(), payload),
});

const tidyTokens = defineJob(TIDY_ACCOUNTS_JOB, {
  label: "Clear old tokens, mail and audit events",
  cron: "37 3 * * *",
  onInstances: true,
  run: () => tidyAccounts(currentScope()),
});

const webhook = defineJob<string>(WEBHOOK_JOB, {
  label: "Call a webhook",
  attempts: ATTEMPTS_FOR_A_DAY,
  run: ({ payload }) => deliverWebhook(currentScope(), payload),
});

const formActions = defineJob<string>(FORM_ACTIONS_JOB, {
  label: "Run a form's actions",
  attempts: ATTEMPTS_FOR_A_DAY,
  run: ({ payload }) => runFormActions(currentScope(), payload),
});

const retention = defineJob(RETENTION_JOB, {
  label: "Delete old submissions and webhook messages",
  cron: "47 3 * * *",
  run: () => deleteExpiredSubmissions(currentScope()).then(() => forgetOldDeliveries(currentScope())),
});

const importing = defineJob<string>(IMPORT_JOB, {
  label: "Run an import",
  // Next.js lists the jobs and never runs one, so the importers stay out of its bundle.
  run: async ({ payload }) =>
    (await import(/*turbopackIgnore: true*/ "#lib/transfer/uploads/run-import")).runImport(
      currentScope(),
      payload,
    ),
});

const purge = defineJob<string[]>(PURGE_JOB, {
  label: "Purge the CDN",
  attempts: ATTEMPTS_FOR_A_DAY,
  run: async ({ payload = [] }) => void (await currentScope().model.purge?.(payload)),
});

/** The site's jobs, then Footlight's own. */
export function jobsOf({ jobs, purge: hook }: Model): Job[] {
  return [
    ...jobs,
    schedules,
    tidy,
    mail,
    tidyTokens,
    webhook,
    formActions,
    retention,
    importing,
    ...(hook ? [purge] : []),
  ];
}
