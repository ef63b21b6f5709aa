import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { and, eq, inArray } from "drizzle-orm";
import { NIL } from "uuid";
import type { Database } from "#db/database";
import { imports } from "#db/schema/imports";
import { findAuthorOrToken } from "#lib/api/tokens";
import { audit } from "#lib/audit/record";
import { cleanText } from "#lib/content/clean-data";
import { nobody } from "#lib/operations/actor";
import { causeOf } from "#lib/operations/errors";
import type { Caller } from "#lib/operations/operation";
import { isRefusal, Refusal } from "#lib/operations/refusal";
import { inTransaction } from "#lib/operations/transaction";
import type { Report, Run } from "../report";
import { importSheet } from "../spreadsheets/import-sheet";
import { importWordPress } from "../wordpress/import-wordpress";
import { RUNNING, type UploadedImport } from "./imports";

const PROGRESS_MS = 300;

/** Runs an uploaded import with the rights that its author has now. After a crash, the job begins it again. */
export async function runImport(server: Caller, run: string = NIL): Promise<void> {
  const isThis = and(eq(imports.run, run), inArray(imports.state, RUNNING));
  const [found] = (await server.db.select().from(imports).where(isThis)) as UploadedImport[];
  if (!found) return;
  const { type, name, file, options, author, state } = found;
  const user = await findAuthorOrToken(server.db, author);
  const [caller, isDryRun] = [
    { ...server, actor: user && !user.isDisabled ? user : nobody },
    state === "checking",
  ];
  const record = async (db: Database, changes: Partial<UploadedImport>): Promise<void> => {
    if ((await db.update(imports).set(changes).where(isThis)).rowCount === 0)
      throw new Refusal("conflict", "It was stopped.");
  };
  const finish = async (inner: Caller, report: Report): Promise<void> => {
    const hasImported = !isDryRun && report.counts.length > 0;
    await record(inner.db, {
      report,
      state: hasImported ? "imported" : isDryRun && report.errors.length === 0 ? "checked" : "failed",
    });
    if (hasImported) await audit(inner, "imported", { title: name });
  };
  let told = 0;
  const onProgress: Run["onProgress"] = async (progress) => {
    if (Date.now() - told < PROGRESS_MS) return;
    await record(server.db, { progress });
    told = Date.now();
  };
  try {
    await server.media.inScratch(async (scratch) => {
      const given = { path: join(scratch, "file"), isDryRun, options, onProgress };
      const stored = await server.media.storage.read(file);
      if (!stored) throw new Refusal("not-found", "The uploaded file is gone. Upload it again.");
      await writeFile(given.path, stored.body);
      if (!type) return finish(caller, await importWordPress(caller, given));
      // Its end commits with its rows, or a crash in between would have them made twice.
      await inTransaction(caller, async (inner) =>
        finish(
          inner,
          await importSheet(inner, {
            ...given,
            type,
            onOutline: (outline) => record(server.db, { outline }),
          }),
        ),
      );
    });
  } catch (error) {
    if (!isRefusal(error)) server.log.error({ err: error }, "An import failed.");
    await server.db
      .update(imports)
      .set({ state: "failed", error: cleanText(causeOf(error)) })
      .where(isThis);
  }
}
