import { once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, inject, onTestFinished } from "vitest";
import { migrate } from "#db/migrate";
import { createPool } from "#db/pool";
import { alignRoles } from "#lib/access/roles";
import { openMedia } from "#lib/assets/open-media";
import { Follower } from "#lib/cache/follower";
import { alignWithModel } from "#lib/content/align/index";
import { system } from "#lib/operations/actor";
import { inScope } from "#lib/operations/scope";
import { alignStages } from "#lib/publishing/align-stages";
import { ONE_INSTANCE } from "#lib/publishing/stages";
import { runCouriers } from "#lib/replication/author/couriers";
import { verifyInstances } from "#lib/replication/author/verify";
import { claimRole } from "#lib/replication/installation";
import { Reception } from "#lib/replication/instance/reception";
import { askOfInstance } from "#lib/replication/manage";
import { readStageList, topologyOf } from "#lib/replication/settings";
import { readReplication } from "#lib/replication/status";
import { addressReader } from "#lib/server/client-address";
import { front } from "#lib/server/front";
import { MEDIA, test as base } from "./database-test";
import { callerOn, deskFor } from "./desk";
import { copyOf, isLevel } from "./copies";
import { CLEAR_ACCOUNTS, CLEAR_CONTENT, CLEAR_INSTANCE, createDatabase } from "./postgres";

export const SENDING = {
  isPaused: false,
  usesProxy: false,
  concurrency: 10,
  keptDays: 30,
  verifyMinutes: 60,
  timeoutSeconds: 15,
};

export const soon = (read) => expect.poll(read, { timeout: 20_000, interval: 20 });

export const secretOf = (key) => `the secret of the instance ${key}, which is long`;

/** A public instance with its own database and files: Footlight's server on loopback, without Next.js. */
async function startInstance({ url: databaseUrl, pool }, key, model) {
  await pool.query(
    `${CLEAR_CONTENT} ${CLEAR_ACCOUNTS} ${CLEAR_INSTANCE} delete from footlight.users; delete from footlight.type_states;`,
  );
  const dataDir = await mkdtemp(join(tmpdir(), "footlight-instance-"));
  const own = {
    ...callerOn(pool, model, system, await openMedia(dataDir, MEDIA)),
    topology: ONE_INSTANCE,
    secret: key,
  };
  await claimRole(own.db, "public");
  const secrets = [secretOf(key)];
  onTestFinished(() => rm(dataDir, { recursive: true }));
  async function listen() {
    const reception = new Reception(() => own, { secrets });
    const follower = new Follower(pool, own.log);
    onTestFinished(() => follower.stop());
    const runtime = {
      ...own,
      reception,
      follower,
      cdnSeconds: 0,
      basePath: "",
      addressOf: addressReader([]),
    };
    Object.defineProperty(runtime, "secret", { get: () => reception.secret });
    const handle = front(runtime, async (_request, response) => void response.end("A page."));
    const server = createServer((request, response) =>
      instance.isDown ? request.destroy() : handle(request, response),
    );
    await once(server.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => reception.stop().then(() => server.close().closeAllConnections()));
    return { reception, server, url: `http://127.0.0.1:${server.address().port}` };
  }
  const { reception, server, url } = await listen();
  const instance = {
    ...{ key, pool, databaseUrl, dataDir, secrets, isDown: false },
    url,
    /** Another server on the same database and files, which shares no memory of the protocol with the first. */
    addProcess: async () => (await listen()).url,
    get caller() {
      return { ...own, secret: reception.secret };
    },
    asCode: (work, actor = system) => inScope({ ...instance.caller, actor, stage: "live" }, work),
    titles: async (type = "page") =>
      (await pool.query("select title from footlight.heads where type = $1 order by 1", [type])).rows.map(
        ({ title }) => title,
      ),
    count: async (table) =>
      (await pool.query(`select from ${table.includes(".") ? "" : "footlight."}${table}`)).rowCount,
    cut() {
      instance.isDown = true;
      server.closeAllConnections();
    },
    async upgrade(next) {
      own.model = next;
      await alignWithModel(own);
    },
  };
  return instance;
}

/** An author with stages such as `{ preview: ["p"], live: ["a", "b"] }`, and a running instance for each key. */
async function openStages(
  author,
  spares,
  layout,
  { model = author.model, isStarted = true, ...options } = {},
) {
  const keys = Object.values(layout).flat();
  const instances = Object.fromEntries(
    await Promise.all(
      keys.map(async (key, index) => [key, await startInstance(await spares(index), key, model)]),
    ),
  );
  let stop = async () => undefined;
  const cluster = {
    ...instances,
    /** Starts the author again, perhaps with other stages, code or settings. */
    async restart({
      layout: stages = layout,
      model: next = cluster.caller?.model ?? model,
      urls = {},
      secrets = {},
      isStarted = true,
      ...more
    } = {}) {
      await stop();
      const list = Object.entries(stages).map(([key, own], index) => ({
        ...{ key, order: index + 1, label: key.replace(/^./, (letter) => letter.toUpperCase()) },
        instances: own.map((one) => ({
          key: one,
          url: urls[one] ?? instances[one].url,
          secret: secrets[one] ?? secretOf(one),
        })),
      }));
      cluster.sending = { ...SENDING, ...options, ...more, stages: readStageList(JSON.stringify(list)) };
      cluster.caller = { ...author, model: next, topology: topologyOf(cluster.sending) };
      cluster.root = { ...cluster.caller, actor: system };
      cluster.desk = deskFor(cluster.caller);
      await claimRole(author.db, "author");
      for (const align of [alignStages, alignWithModel, alignRoles]) await align(cluster.root);
      if (isStarted) stop = runCouriers(cluster.root, cluster.sending);
    },
    stop: () => stop(),
    /** Waits until these instances, by default all, hold exactly what the author does and have nothing left to send. */
    async level(...which) {
      for (const { name, instances: own } of cluster.caller.topology.stages) {
        for (const { key } of own.filter((one) => which.length === 0 || which.includes(one.key))) {
          await soon(() => isLevel(author.pool, name, instances[key].pool)).toBe(true);
        }
      }
    },
    async expectEqual(key, stage = "live") {
      expect(await copyOf(instances[key].pool, "live")).toEqual(await copyOf(author.pool, stage));
    },
    status: async (key) =>
      (await readReplication(cluster.root, {}))
        .flatMap((stage) => stage.instances)
        .find((one) => one.key === key),
    ask: async (key, request) =>
      askOfInstance(cluster.caller, { id: (await cluster.status(key)).id, request }),
    verify: (request = "verify") => verifyInstances(cluster.root, cluster.sending, request),
    /** Puts an instance back on the line, without waiting for the back-off. */
    async mend(...which) {
      for (const key of which) {
        instances[key].isDown = false;
        await cluster.ask(key, "retry");
      }
    },
    clashes: async () => (await author.pool.query("select * from footlight.clashes order by id")).rows,
  };
  onTestFinished(() => stop());
  await cluster.restart({ isStarted });
  return cluster;
}

export const test = base.extend({
  spares: [
    async ({}, provide) => {
      const made = [];
      const make = async () => {
        const { url, drop } = await createDatabase(inject("postgresUrl"));
        const pool = createPool(url, () => undefined);
        await migrate(pool);
        return { url, pool, drop };
      };
      await provide((index) => (made[index] ??= make()));
      for (const { pool, drop } of await Promise.all(made)) await pool.end().then(drop);
    },
    { scope: "file" },
  ],
  stages: ({ author, spares }, provide) =>
    provide((layout, options) => openStages(author, spares, layout, options)),
});
