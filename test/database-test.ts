import { inject, test as base } from "vitest";
import { migrate } from "#db/migrate";
import { createPool } from "#db/pool";
import { callerOn, deskFor } from "./desk";
import { modelWith } from "./model";
import { CLEAR_CONTENT, createDatabase } from "./postgres";

export const ada = {
  kind: "author",
  id: "0193e2a4-7b10-7000-8000-00000000000a",
  name: "Ada",
  email: "ada@example.org",
};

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
      `${CLEAR_CONTENT} delete from footlight.users; delete from footlight.tokens; delete from footlight.type_states;`,
    );
    await provide(pool);
  },
  author: ({ pool }, provide) => provide(callerOn(pool, modelWith(), ada)),
  desk: ({ author }, provide) => provide(deskFor(author)),
  home: async ({ desk }, provide) => provide(await desk.website()),
});
