import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inject, test as base } from "vitest";
import { migrate } from "#db/migrate";
import { createPool } from "#db/pool";
import { openMedia } from "#lib/assets/open-media";
import { ada } from "./authors";
import { callerOn, deskFor } from "./desk";
import { modelWith } from "./model";
import { CLEAR_ACCOUNTS, CLEAR_CONTENT, createDatabase } from "./postgres";

export const MEDIA = { megabytes: 500, megapixels: 100, concurrency: 2 };

/** A test with a migrated database. Each file has its own, and each test finds it empty. */
export const test = base.extend({
  database: [
    async ({}, provide) => {
      const { url, drop } = await createDatabase(inject("postgresUrl"));
      const pool = createPool(url, () => undefined);
      await migrate(pool);
      await provide({ url, pool });
      await pool.end();
      await drop();
    },
    { scope: "file" },
  ],
  async pool({ database: { pool } }, provide) {
    await pool.query(
      `${CLEAR_CONTENT} ${CLEAR_ACCOUNTS} delete from footlight.users; delete from footlight.type_states;`,
    );
    await provide(pool);
  },
  async dataDir({}, provide) {
    const dataDir = await mkdtemp(join(tmpdir(), "footlight-files-"));
    await provide(dataDir);
    await rm(dataDir, { recursive: true });
  },

  async author({ pool, dataDir }, provide) {
    await provide(callerOn(pool, modelWith(), ada, await openMedia(dataDir, MEDIA)));
  },
  desk: ({ author }, provide) => provide(deskFor(author)),
  home: async ({ desk }, provide) => provide(await desk.website()),
});
