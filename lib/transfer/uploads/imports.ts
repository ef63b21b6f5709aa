import { and, desc, eq, getTableColumns, inArray, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { imports } from "#db/schema/imports";
import { newId } from "#lib/content/ids";
import { IMPORT_JOB, jobTask } from "#lib/jobs/tasks";
import { enqueue } from "#lib/jobs/queue";
import { authorId, isAdministrator } from "#lib/operations/actor";
import {
  type Caller,
  type Context,
  defineOperation,
  defineQuery,
  parseInput,
} from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import type { Progress, Report } from "../report";
import { type SheetOptions, sheetOptions } from "../spreadsheets/options";
import type { Outline } from "../spreadsheets/outline";
import { type ExportOptions, exportOptions } from "../wordpress/options";

export const KEPT_DAYS = 7;
const LISTED = 100;

export interface UploadedImport extends Omit<
  typeof imports.$inferSelect,
  "options" | "outline" | "progress" | "report"
> {
  readonly options: Partial<SheetOptions & ExportOptions>;
  readonly outline: Outline | null;
  readonly progress: Progress | null;
  readonly report: Report | null;
}

const byId = z.object({ id: z.uuid() });
const permission = ["edit", "create"] as const;
export const RUNNING = ["checking", "importing"] as const;

/** A file may hold what other authors must not see. */
const isOwn = ({ actor }: Caller): SQL | undefined =>
  isAdministrator(actor) ? undefined : sql`${imports.author} = ${authorId(actor)}`;

function refuseGone(): never {
  throw new Refusal("not-found", `There is no such import. Each is kept for ${KEPT_DAYS} days.`);
}

export const listImports = defineQuery({
  input: z.object({}),
  permission,
  run(_input, context): Promise<Pick<UploadedImport, "id" | "type" | "name" | "state" | "createdAt">[]> {
    const { id, type, name, state, createdAt } = getTableColumns(imports);
    return context.db
      .select({ id, type, name, state, createdAt })
      .from(imports)
      .where(isOwn(context))
      .orderBy(desc(id))
      .limit(LISTED);
  },
});

export const readImport = defineQuery({
  input: byId,
  permission,
  async run({ id }, context): Promise<UploadedImport> {
    const [found] = await context.db
      .select()
      .from(imports)
      .where(and(eq(imports.id, id), isOwn(context)));
    return (found as UploadedImport | undefined) ?? refuseGone();
  },
});

/** Has a job run an uploaded file with these options, as the actor. */
export const startImport = defineOperation({
  input: byId.extend({ isDryRun: z.boolean(), options: z.record(z.string(), z.unknown()) }),
  permission,
  async run({ id, isDryRun, options }, context) {
    const [found] = await context.db
      .select()
      .from(imports)
      .where(and(eq(imports.id, id), isOwn(context)))
      .for("update");
    if (RUNNING.some((state) => state === found?.state))
      throw new Refusal("conflict", "This import is running. Wait for it, or stop it first.");
    const run = newId();
    await context.db
      .update(imports)
      .set({
        ...{ run, author: authorId(context.actor), progress: null, report: null, error: null },
        state: isDryRun ? "checking" : "importing",
        options: parseInput((found ?? refuseGone()).type ? sheetOptions : exportOptions, options),
      })
      .where(eq(imports.id, id));
    await queueRun(context, run);
  },
});

export const queueRun = (context: Context, run: string): Promise<void> =>
  enqueue(
    context,
    jobTask(IMPORT_JOB),
    { payload: run },
    {
      queue: jobTask(IMPORT_JOB),
      key: `import:${run}`,
      attempts: 3,
    },
  );

/** The run ends at its next step. A spreadsheet is then undone whole, and what WordPress has brought so far stays. */
export const stopImport = defineOperation({
  input: byId,
  permission,
  async run({ id }, context) {
    const stopped = { state: "failed", run: newId(), error: "It was stopped." } as const;
    await context.db
      .update(imports)
      .set(stopped)
      .where(and(eq(imports.id, id), isOwn(context), inArray(imports.state, RUNNING)));
  },
});

/** Their files go with the next that are unused. */
export async function forgetOldImports({ db }: Caller): Promise<void> {
  await db.delete(imports).where(sql`created_at < now() - make_interval(days => ${KEPT_DAYS})`);
}
