import { rmSync } from "node:fs";
import { get } from "node:http";
import { text } from "node:stream/consumers";
import { test as base, expect } from "@playwright/test";
import { databaseOn } from "#db/database";
import { createPool } from "#db/pool";
import { openMedia } from "#lib/assets/open-media";
import { appendChange } from "#lib/cache/change-log";
import { EVERYTHING } from "#lib/cache/topics";
import { buildModel } from "#lib/model/model";
import { system } from "#lib/operations/actor";
import { leaseEmbeddedPostgres } from "#lib/server/postgres/embedded";
import exampleSite from "../../site";
import { callerOn, deskFor } from "../../test/desk";
import { CLEAR_ACCOUNTS, CLEAR_CONTENT, createDatabase, skipFlushes } from "../../test/postgres";
import { startSmtp } from "../../test/smtp";
import { open, signIn } from "./admin";
import { startOidc } from "./oidc";
import { ADMIN, ADMIN_ENV, startFootlight, temporaryDir } from "./process";

export { expect };

/** An anonymous request that sends its path and headers exactly as given, and follows no redirect. */
export function fetchRaw(site, path, headers = {}) {
  return new Promise((resolve, reject) => {
    get(site, { path, headers, agent: false }, async (response) => {
      resolve({ status: response.statusCode, headers: response.headers, body: await text(response) });
    }).on("error", reject);
  });
}

const SEEDED = [
  "entries",
  "revisions",
  "heads",
  "links",
  "releases",
  "release_items",
  "former_addresses",
  "seeds",
  "files",
  "translations",
  "access_rules",
  "search_documents",
  "draft_words",
  "roles",
]
  .map((name) => `footlight.${name}`)
  .concat("app.pay_changes");

/** Copies what the seeds and their listeners have made. Putting it back is much quicker than seeding again. */
async function keepSeeded(pool) {
  await expect.poll(async () => (await pool.query("select from graphile_worker.jobs")).rowCount).toBe(0);
  await pool.query(SEEDED.map((table) => `create table "seeded ${table}" as table ${table};`).join(""));
  const fill = SEEDED.map((table) => `insert into ${table} table "seeded ${table}";`).join("");
  return async () => {
    await pool.query(`${CLEAR_CONTENT} ${CLEAR_ACCOUNTS} delete from footlight.roles; delete from app.pay_changes; ${fill}
      delete from footlight.users where email <> '${ADMIN.email}';`);
    await appendChange(databaseOn(pool), [EVERYTHING]);
  };
}

/** Any script error fails the test. */
async function withoutErrors(page, provide) {
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("console", (message) => {
    if (message.type() === "error" && !message.text().startsWith("Failed to load resource"))
      errors.push(message.text());
  });
  await provide(page);
  expect(errors).toEqual([]);
}

/** A test against the production build of the example site. Each worker has a server, seeded anew for each test. */
export const test = base.extend({
  server: [
    async ({}, provide) => {
      const dataDir = temporaryDir();
      const [smtp, oidc] = [await startSmtp(), await startOidc()];
      const outside = process.env.DATABASE_URL && (await createDatabase(process.env.DATABASE_URL));
      const env = outside ? { DATABASE_URL: outside.url } : {};
      const footlight = startFootlight(dataDir, {
        env: {
          ...ADMIN_ENV,
          ...env,
          FOOTLIGHT_ALLOW_ADDRESSES: "loopback",
          ...oidc.env,
          FOOTLIGHT_SMTP_URL: smtp.url,
          FOOTLIGHT_MAIL_FROM: smtp.from,
        },
      });
      const url = await footlight.ready;
      oidc.admit(`${url}/api/auth/members/callback/oidc`);
      const lease = !outside && (await leaseEmbeddedPostgres(dataDir));
      if (lease) await skipFlushes(lease.url);
      const pool = createPool((outside || lease).url, () => undefined);
      const media = await openMedia(dataDir, { megabytes: 500, megapixels: 100, concurrency: 1 });
      await provide({
        url,
        dataDir,
        env,
        pool,
        media,
        smtp,
        oidc,
        output: footlight.output,
        reseed: await keepSeeded(pool),
      });
      await pool.end();
      if (lease) await lease.release();
      await footlight.stop();
      if (outside) await outside.drop();
      await smtp.stop();
      oidc.stop();
      rmSync(dataDir, { recursive: true });
    },
    { scope: "worker", timeout: 300_000 },
  ],

  baseURL: ({ server }, provide) => provide(server.url),

  /** Operations on the server's database, for setting up and for acting as someone else. */
  desk: [
    async ({ server: { pool, media, smtp, reseed } }, provide) => {
      const caller = callerOn(pool, buildModel(exampleSite), system, media);
      // A save from the last test may still be under way, and deadlock with it.
      await expect(reseed).toPass();
      smtp.received.length = 0;
      const idOf = async (title) =>
        (
          await pool.query("select entry_id from footlight.heads where stage = 'draft' and title = $1", [
            title,
          ])
        ).rows[0].entry_id;
      await provide({ ...deskFor(caller), idOf, home: await idOf("Saltmarsh Playhouse") });
    },
    { auto: true },
  ],

  visitor: ({ server }, provide) => provide((path, headers) => fetchRaw(server.url, path, headers)),

  page: ({ page }, provide) => withoutErrors(page, provide),

  /** Someone else's browser. */
  async other({ browser, baseURL }, provide) {
    const context = await browser.newContext({ baseURL });
    await withoutErrors(await context.newPage(), provide);
    await context.close();
  },

  cookies: [
    async ({ browser, server }, provide) => {
      const context = await browser.newContext();
      await signIn(await context.newPage(), server.url);
      const cookies = await context.cookies();
      await context.close();
      await provide(cookies);
    },
    { scope: "worker" },
  ],

  /** The browser, signed in. */
  async admin({ page, context, cookies }, provide) {
    await context.addCookies(cookies);
    await provide(page);
  },

  /** Opens the editor of the entry with this title, and gives its id. */
  edit: ({ admin, desk }, provide) =>
    provide(async (title) => {
      const id = await desk.idOf(title);
      await open(admin, `/admin/entries/${id}`);
      return id;
    }),
});
