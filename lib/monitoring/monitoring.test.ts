import { sql } from "drizzle-orm";
import { expect, onTestFinished } from "vitest";
import { databaseOn } from "#db/database";
import { createPool } from "#db/pool";
import { system } from "#lib/operations/actor";
import { exchanges } from "#lib/server/runtime";
import { secretsIn } from "#lib/server/secrets";
import { test } from "../../test/database-test";
import { readBacklog } from "./backlog";
import { logConsole, openLog } from "./log";

function logInto(lines, env = {}) {
  return openLog(
    { level: "info", secrets: secretsIn(env) },
    { write: (line) => lines.push(JSON.parse(line)) },
  );
}

test("a failed statement is logged with its cause and its request, and without its values", async ({
  author,
}) => {
  const lines = [];
  const log = logInto(lines);
  await author.db.execute(sql`create table guests (word text check (word = ''))`);
  const error = await author.db
    .execute(sql`insert into guests values (${'a "private"\nword'})`)
    .catch((error) => error);
  onTestFinished(logConsole(log));
  exchanges.run({ id: "first" }, () => log.error({ err: error }, "It failed."));
  console.error("⨯", error);
  log.error(`A job failed: ${error.stack}`);
  const err = {
    code: "23514",
    message: expect.stringContaining("violates check constraint"),
    stack: expect.stringContaining("monitoring.test.ts"),
  };
  expect(lines).toMatchObject([
    { level: "error", requestId: "first", err },
    { err },
    { msg: expect.stringMatching(/insert into guests.*\n +at /) },
  ]);
  expect(JSON.stringify(lines)).not.toContain("private");
});

test("secrets from the environment, tokens and passwords in addresses are blanked", () => {
  const lines = [];
  const log = logInto(lines, {
    SHOP_API_KEY: 'a "quoted" key',
    DATABASE_URL: "postgres://ada:long-password@db/cms",
  });
  log.warn({ given: 'a "quoted" key' }, `long-password, flt_${"a".repeat(43)} and smtp://post:short@mail:25`);
  expect(lines).toMatchObject([
    { given: "[secret]", msg: "[secret], [secret] and smtp://post:[secret]@mail:25" },
  ]);
});

test("the backlog counts jobs by their state, and says when the database is away", async ({
  author,
  pool,
}) => {
  await pool.query(`select graphile_worker.add_job('a', run_at => now() + shift::interval) from unnest(array['-10 minutes', '1 day', '1 day', '-1 day']) shift;
    update graphile_worker._private_jobs set attempts = max_attempts where run_at < now() - interval '1 hour'`);
  const text = await readBacklog({ ...author, actor: system });
  expect(text.match(/^footlight_(job|database).*/gm)).toEqual([
    'footlight_jobs{state="scheduled"} 2',
    'footlight_jobs{state="due"} 1',
    'footlight_jobs{state="running"} 0',
    'footlight_jobs{state="failed"} 1',
    expect.stringMatching(/^footlight_job_delay_seconds 6\d\d/),
    "footlight_database_up 1",
  ]);
  const ended = createPool("postgres://unused", () => undefined);
  await ended.end();
  expect(await readBacklog({ ...author, db: databaseOn(ended) })).toContain("footlight_database_up 0");
});
