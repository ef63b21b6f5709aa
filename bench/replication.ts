import { randomBytes } from "node:crypto";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { eq } from "drizzle-orm";
import { generateNKeysBetween } from "fractional-indexing";
import { heads } from "#db/schema/content";
import { withStore } from "#lib/cli/with-store";
import { addEntries, create } from "#lib/content/create";
import { newId } from "#lib/content/ids";
import { update } from "#lib/content/update";
import type { Caller } from "#lib/operations/operation";
import { inTransaction } from "#lib/operations/transaction";
import { waitForInstances } from "#lib/publishing/arrival";
import { publish } from "#lib/publishing/publish";
import { applyRelease } from "#lib/publishing/release";
import { LIVE } from "#lib/publishing/stages";
import { type Server, startServer } from "./server";

const PUBLISHES = 100;
const WARM_UP = 10;
const ENTRIES = 100_000;
const ENTRIES_PER_RELEASE = 5000;

type Figures = Record<string, string>;

const secret = randomBytes(32).toString("hex");

export async function measureReplication(folder: string): Promise<Figures> {
  const running: Server[] = [];
  const start = async (name: string, env: Record<string, string>): Promise<Server> => {
    running.push(await startServer(join(folder, name), env));
    return running.at(-1) as Server;
  };
  const startInstance = (name: string): Promise<Server> =>
    start(name, { FOOTLIGHT_ROLE: "public", FOOTLIGHT_REPLICATION_SECRET: secret });
  const startAuthor = (instances: Server[]): Promise<Server> => {
    const listed = instances.map(({ url }, index) => ({ key: `n${index}`, url, secret }));
    return start("author", {
      FOOTLIGHT_STAGES: JSON.stringify([{ key: LIVE, order: 1, instances: listed }]),
    });
  };
  const onAuthor = <Result>(work: (caller: Caller) => Promise<Result>): Promise<Result> =>
    withStore({ dataDir: join(folder, "author") }, ({ caller }) => work(caller));
  const stopAll = (): Promise<unknown> => Promise.all(running.splice(0).map((server) => server.stop()));
  try {
    const pair = [await startInstance("a"), await startInstance("b")];
    await startAuthor(pair);
    const publishing = await onAuthor((caller) => measurePublishing(caller, pair));
    await stopAll();
    await onAuthor(addEmployees);
    const empty = await startInstance("empty");
    const author = await startAuthor([empty]);
    return { ...publishing, ...(await measureFilling(author, empty)) };
  } finally {
    await stopAll();
  }
}

/** From the call of `publish` until the author has both confirmations. Each instance must then show the new title. */
async function measurePublishing(caller: Caller, instances: readonly Server[]): Promise<Figures> {
  const [home] = await caller.db
    .select()
    .from(heads)
    .where(eq(heads.type, "website"))
    .orderBy(heads.id)
    .limit(1);
  const { id } = await create(caller, {
    type: "page",
    parent: home?.id,
    slug: "measured",
    data: { title: "Measured" },
  });
  const times: number[] = [];
  for (let round = 0; round < WARM_UP + PUBLISHES; round++) {
    const title = `Title number ${round}.`;
    await update(caller, { id, data: { title } });
    const start = performance.now();
    await publish(caller, { ids: [id] });
    await waitForInstances(caller, caller.topology.stages);
    if (round >= WARM_UP) times.push(performance.now() - start);
    for (const { url } of round > 0 ? instances : []) {
      if (!(await (await fetch(`${url}/measured`)).text()).includes(title))
        throw new Error(`${url} does not show what it has confirmed.`);
    }
    await sleep(50);
  }
  times.sort((a, b) => a - b);
  const at = (share: number): string => `${times[Math.floor(share * times.length)]?.toFixed(0)} ms`;
  return {
    "publish to two instances, median": at(0.5),
    "publish to two instances, 95th percentile": at(0.95),
  };
}

async function addEmployees(caller: Caller): Promise<void> {
  const sortKeys = generateNKeysBetween("b00", null, ENTRIES);
  for (let start = 0; start < ENTRIES; start += ENTRIES_PER_RELEASE) {
    const contents = sortKeys.slice(start, start + ENTRIES_PER_RELEASE).map((sortKey, index) => {
      const number = start + index;
      const data = {
        firstName: `First ${number}`,
        lastName: `Last ${number}`,
        email: `n${number}@example.org`,
        jobTitle: "Stagehand",
        startDate: "2020-01-31",
        salary: 30_000 + number,
      };
      return {
        id: newId(),
        type: "employee",
        parent: null,
        slug: "",
        locale: null,
        translationGroup: null,
        sortKey,
        data,
      };
    });
    await inTransaction(
      { ...caller, now: new Date(), model: { ...caller.model, listeners: [] } },
      async (context) => {
        await applyRelease(context, LIVE, { put: await addEntries(context, contents) });
      },
    );
  }
}

/** From the author's being ready until the instance's health route answers 200. */
async function measureFilling(author: Server, instance: Server): Promise<Figures> {
  const start = performance.now();
  let databaseMemory = 0;
  const idle = await instance.peakMemory();
  while (!(await fetch(`${instance.url}/api/health`)).ok) {
    databaseMemory = Math.max(databaseMemory, await instance.databaseMemory());
    await sleep(250);
  }
  const seconds = (performance.now() - start) / 1000;
  const held = await withStore({ dataDir: instance.dataDir }, ({ caller: { db } }) =>
    db.$count(heads, eq(heads.type, "employee")),
  );
  if (held < ENTRIES) throw new Error(`The instance is ready with ${held} employees.`);
  const megabytes = (size: number): string => `${size.toFixed(0)} MB`;
  return {
    "fill of 100,000 entries": `${seconds.toFixed(1)} s`,
    "instance's Node process, before the fill": megabytes(idle),
    "instance's Node process, peak": megabytes(await instance.peakMemory()),
    "instance's PostgreSQL, peak": megabytes(databaseMemory),
    "author's Node process, peak": megabytes(await author.peakMemory()),
  };
}
