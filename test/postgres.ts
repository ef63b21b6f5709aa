import { randomUUID } from "node:crypto";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import pg from "pg";
import { leaseEmbeddedPostgres } from "#lib/server/postgres/embedded";

/** Vitest's global set-up: one server for the run. DATABASE_URL names an outside one, whose user can create databases. */
export default async function setup({ provide }) {
  if (process.env.DATABASE_URL) return provide("postgresUrl", process.env.DATABASE_URL);
  const dataDir = await mkdtemp(join(tmpdir(), "footlight-test-"));
  const lease = await leaseEmbeddedPostgres(dataDir);
  await skipFlushes(lease.url);
  provide("postgresUrl", lease.url);
  return async () => {
    await lease.release();
    await rm(dataDir, { recursive: true });
  };
}

export async function runOn(url, statement) {
  const client = new pg.Client(url);
  await client.connect();
  await client.query(statement).finally(() => client.end());
}

/** For a server that is thrown away after the tests. Only a crash of the machine would show the difference. */
export async function skipFlushes(serverUrl) {
  await runOn(serverUrl, "alter system set fsync = off");
  await runOn(serverUrl, "select pg_reload_conf()");
}

/** An empty database on the server. */
export async function createDatabase(serverUrl, options = "") {
  const name = `test_${randomUUID().replaceAll("-", "")}`;
  await runOn(serverUrl, `create database ${name} ${options}`);
  return {
    url: Object.assign(new URL(serverUrl), { pathname: name }).href,
    drop: () => runOn(serverUrl, `drop database ${name} with (force)`),
  };
}

export const CLEAR_CONTENT = `
  delete from footlight.plans; delete from footlight.imports; delete from footlight.folders; delete from footlight.files; delete from footlight.entries; delete from footlight.access_rules; delete from footlight.release_items; delete from footlight.releases;
  delete from footlight.seeds; delete from footlight.submissions; delete from footlight.webhooks; delete from footlight.approval_rules;
  delete from footlight.misses; delete from footlight.search_states; delete from footlight.job_runs;
  delete from footlight.installation; delete from footlight.replicas; delete from footlight.transfers;
  delete from footlight.clashes; delete from footlight.handed_back; delete from footlight.account_changes; delete from graphile_worker._private_jobs;`;

/** All but the users, and the roles that every installation has. */
export const CLEAR_ACCOUNTS = `
  delete from footlight.tokens; delete from footlight.api_tokens; delete from footlight.rate_limits; delete from footlight.form_answers; delete from footlight.mails; delete from footlight.audit;
  delete from footlight.roles where id not in ('admin:administrator', 'visitors:anonymous');
  update footlight.roles set requires_two_factor = false, grants = case when area = 'admin' then '{}' else '{*:read}'::text[] end;`;

export const CLEAR_INSTANCE = ["cursors", "staged", "file_pieces", "outbox"]
  .map((table) => `delete from footlight.${table};`)
  .join("");
