import { join } from "node:path";
import { isNotNull } from "drizzle-orm";
import type { Pool } from "pg";
import { AHEAD, compareSchema } from "#db/journal";
import { OWN_MIGRATIONS } from "#db/migrate";
import { users } from "#db/schema/users";
import { webhooks } from "#db/schema/webhooks";
import { countJobs } from "#lib/monitoring/backlog";
import type { Caller } from "#lib/operations/operation";
import { unseal } from "#lib/operations/seal";
import { isInstance } from "#lib/publishing/stages";
import { hasAdministrator } from "#lib/users/first-administrator";
import { advice, type Finding, found, problem } from "./finding";

/** A job that has been due for this long has no server to run it. */
const OVERDUE_SECONDS = 300;

/** Whether the tables are those that the code expects. Nothing else can be checked until they are. */
export async function checkSchema(pool: Pool, projectDir: string): Promise<Finding[]> {
  const folders = [
    ["footlight", OWN_MIGRATIONS],
    ["site", join(projectDir, "site", "migrations")],
  ] as const;
  const findings: Finding[] = [];
  for (const [owner, folder] of folders) {
    const { isAhead, pending } = await compareSchema(pool, owner, folder);
    const whose = owner === "site" ? "the site's" : "Footlight's";
    if (isAhead)
      findings.push(
        problem(`The database is ahead of ${whose} code.`, `It can't be used, since ${AHEAD[owner]}`),
      );
    if (pending > 0)
      findings.push(
        problem(
          `The database lacks ${pending} of ${whose} migrations.`,
          "Start the server, which applies them.",
        ),
      );
  }
  return findings;
}

export async function checkDatabase(caller: Caller): Promise<Finding[]> {
  const { failed, delaySeconds } = await countJobs(caller.db);
  return found(
    delaySeconds > OVERDUE_SECONDS &&
      advice(
        `A job has been due for ${Math.floor(delaySeconds / 60)} minutes.`,
        "Start the server. Schedules, mail and webhooks wait for one.",
      ),
    failed > 0 &&
      advice(`Jobs that have failed for good: ${failed}.`, "The admin's Jobs screen has their errors."),
    !isInstance(caller) &&
      !(await hasAdministrator(caller.db)) &&
      advice(
        "There is no administrator yet.",
        "Open the link that a start prints, or run `footlight recover-admin EMAIL`.",
      ),
    (await hasUnreadableSecrets(caller)) &&
      problem(
        "Two-factor codes or webhooks were stored under another secret, and can't be read.",
        "Set FOOTLIGHT_SECRET as it was, or bring back the file `secret` of the data directory.",
      ),
  );
}

async function hasUnreadableSecrets({ db, secret }: Caller): Promise<boolean> {
  const samples = [
    ...(await db
      .select({ sealed: users.totpSecret })
      .from(users)
      .where(isNotNull(users.totpSecret))
      .limit(100)),
    ...(await db.select({ sealed: webhooks.secret }).from(webhooks).limit(100)),
  ];
  return samples.some(({ sealed }) => sealed && unseal(secret, sealed) === undefined);
}
