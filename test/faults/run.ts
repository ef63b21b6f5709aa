import { randomUUID } from "node:crypto";
import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { copyOf, isLevel } from "../copies";
import { planServer, SECRET } from "./cluster";
import { FAULTS, startProxy } from "./proxy";

const TILES = 12;
const FAULT_RATE = 0.2;
const FAULTS_PER_KILL = 25;
const LONGEST_MS = 2200;
/** How many pieces pass one that is held back on purpose. */
const OVERTAKERS = 4;
const SETTLE_MS = 90_000;

/** Mulberry32. Each part of the test has its own, so that its choices follow from the seed whatever the timing. */
function randomFrom(seed) {
  const next = () => {
    let bits = (seed += 0x6d2b79f5);
    bits = Math.imul(bits ^ (bits >>> 15), bits | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  };
  return Object.assign(next, { pick: (items) => items[Math.floor(next() * items.length)] });
}

/**
 * Runs an author and two instances until this many faults have befallen them, and lets them heal. It gives the counts,
 * and every broken promise that it saw. With `preload`, the instances load that module first, and the first one ends the run.
 * With `isAimed`, the only fault is the one that the cursor check is for.
 */
export async function runFaults(postgresUrl, { seed, faults, preload, isAimed = false }) {
  const [author, ...instances] = await Promise.all(
    ["author", "a", "b"].map((name) => planServer(postgresUrl, name)),
  );
  const run = {
    author,
    instances,
    seed,
    isFaulty: false,
    faults: {},
    done: {},
    broken: [],
    acknowledged: { titles: [], emails: [], marks: {}, round: 0, pages: new Map() },
  };
  const total = () => Object.values(run.faults).reduce((sum, count) => sum + count, 0);
  const proxies = await Promise.all(
    instances.map(({ url }, index) =>
      startProxy(url, isAimed ? overtake(run) : befall(run, randomFrom(seed + 100 + index))),
    ),
  );
  try {
    const listed = instances.map(({ name }, index) => ({
      key: name,
      url: proxies[index].url,
      secret: SECRET,
    }));
    author.env = {
      FOOTLIGHT_STAGES: JSON.stringify([{ key: "live", order: 1, instances: listed }]),
      FOOTLIGHT_REPLICATION_TIMEOUT_SECONDS: "2",
    };
    for (const one of instances)
      Object.assign(one, {
        preload,
        env: { FOOTLIGHT_ROLE: "public", FOOTLIGHT_REPLICATION_SECRET: SECRET },
      });
    await Promise.all([author, ...instances].map((server) => server.start()));
    run.ids = (await author.ask("setUp", { tiles: TILES })).value;
    await settle(run);

    run.isFaulty = true;
    const isOver = () => total() >= faults || (preload && run.broken.length > 0);
    const repeat = async (step, pauseMs) => {
      while (!isOver()) await step().then(() => sleep(pauseMs));
    };
    await Promise.all([
      repeat(authoring(run, randomFrom(seed + 1)), 60),
      !isAimed && repeat(killing(run, randomFrom(seed + 2), total), 50),
      ...instances.flatMap((one, index) => [
        repeat(visiting(run, one, randomFrom(seed + 10 + index)), 150),
        repeat(reading(run, one), 25),
      ]),
    ]);
    run.isFaulty = false;
    if (!preload || run.broken.length === 0) await settle(run).then(() => judge(run));
    return { faults: run.faults, total: total(), done: run.done, broken: run.broken };
  } finally {
    for (const proxy of proxies) proxy.stop();
    await Promise.all([author, ...instances].map((server) => server.remove()));
  }
}

const tally = (counts, name) => (counts[name] = (counts[name] ?? 0) + 1);

function befall(run, random) {
  return ({ step }, pass) => {
    // A piece is what changes an instance, so it gets more than its share.
    const [isHit, name, ms] = [
      random() < FAULT_RATE * (step === "piece" ? 1.5 : 0.5),
      random.pick(Object.keys(FAULTS)),
      200 + random() * LONGEST_MS,
    ];
    if (!run.isFaulty || !isHit) return pass();
    tally(run.faults, name);
    return FAULTS[name](pass, ms);
  };
}

/** A late request that goes by the count of later pieces, and not by the clock, so that a busy machine can't blunt it. */
function overtake(run) {
  let [held, passed] = [undefined, 0];
  return async ({ step }, pass) => {
    if (!run.isFaulty || step !== "piece") return pass();
    if (!held) return void (([held, passed] = [pass, 0]), tally(run.faults, "late request"));
    if (++passed > OVERTAKERS) {
      // Readers get a moment to see what it has done.
      await held().then(() => sleep(500));
      held = undefined;
    }
    return pass();
  };
}

function killing(run, random, total) {
  let kills = 0;
  const first = random.pick([0, 1, 2]);
  return async () => {
    if (total() < (kills + 0.5) * FAULTS_PER_KILL) return;
    const server = [run.author, ...run.instances][(first + kills++) % 3];
    await server.kill();
    tally(run.faults, server === run.author ? "author killed" : "instance killed");
    await server.start();
  };
}

async function attempt(run, server, command, input, onAcknowledged = () => undefined) {
  if (!(await server.ask(command, input))) return;
  tally(run.done, command);
  onAcknowledged();
}

function marking(run, server) {
  let value = 0;
  return () =>
    attempt(
      run,
      server,
      "mark",
      { id: run.ids.board, name: server.name, value: ++value },
      () => (run.acknowledged.marks[server.name] = value),
    );
}

function authoring(run, random) {
  const { author, ids, acknowledged } = run;
  const pages = [];
  let round = 0;
  // The larger ones take several pieces.
  const release = () =>
    attempt(
      run,
      author,
      "release",
      { round: ++round, bytes: random() < 0.15 ? 200_000 : 10 },
      () => (acknowledged.round = round),
    );
  const addPage = (id = randomUUID()) =>
    attempt(
      run,
      author,
      "addPage",
      { id, parent: ids.home },
      () => void (pages.push(id), acknowledged.pages.set(id, true)),
    );
  const movePage = () =>
    attempt(run, author, "movePage", { id: random.pick(pages), parent: random.pick([ids.home, ...pages]) });
  const deletePage = ([id] = pages.splice(0, 1)) =>
    attempt(run, author, "deletePage", { id }, () => acknowledged.pages.set(id, false));
  const addFile = () =>
    attempt(run, author, "addFile", { text: `${random()}\n`, times: random.pick([1, 120_000]) });
  const mark = marking(run, author);
  return () =>
    pages.length < 3
      ? addPage()
      : random.pick([
          release,
          release,
          release,
          release,
          addPage,
          addPage,
          movePage,
          movePage,
          deletePage,
          addFile,
          mark,
        ])();
}

function visiting(run, server, random) {
  const { titles, emails } = run.acknowledged;
  const send = (title = randomUUID()) => attempt(run, server, "send", { title }, () => titles.push(title));
  // Addresses are few enough for the two instances to give some out twice.
  const register = (email = `member-${emails.length + random.pick([0, 1, 2])}@example.org`) =>
    attempt(run, server, "register", { email }, () => emails.push(email));
  const mark = marking(run, server);
  return () => random.pick([send, send, send, mark, mark, register])();
}

function reading(run, server) {
  let last = 0;
  return async () => {
    const rounds = (await server.ask("read"))?.value;
    if (!rounds) return;
    tally(run.done, "read");
    if (rounds.length !== TILES || new Set(rounds).size > 1)
      run.broken.push(`${server.name} showed half a release: ${rounds}.`);
    else if (rounds[0] < last)
      run.broken.push(`${server.name} went back from round ${last} to ${rounds[0]}.`);
    last = rounds[0];
  };
}

async function settle({ author, instances, broken }) {
  const areLevel = async () =>
    (await Promise.all(instances.map(({ pool }) => isLevel(author.pool, "live", pool)))).every(Boolean);
  // Twice in a row, since the last write of one instance makes work for the other.
  for (const end = Date.now() + SETTLE_MS; !((await areLevel()) && (await areLevel())); await sleep(100)) {
    if (Date.now() > end)
      return void broken.push(`The instances did not catch up. ${author.log.slice(-2000)}`);
  }
}

async function judge({ author, instances, acknowledged, broken }) {
  const check = (isKept, promise) => isKept || broken.push(promise);
  const column = async (query) => (await author.pool.query({ text: query, rowMode: "array" })).rows.flat();
  const expected = await copyOf(author.pool, "live");
  const hashes = expected.heads.flatMap(({ data }) => data.file?.hash ?? []);
  for (const { name, pool, dataDir, log } of instances) {
    const copy = await copyOf(pool, "live");
    for (const part of Object.keys(copy))
      check(
        isDeepStrictEqual(copy[part], expected[part]),
        `The ${part} of ${name} differ from the author's.`,
      );
    const stored = (await readdir(join(dataDir, "files"), { recursive: true }).catch(() => [])).map((path) =>
      path.slice(3),
    );
    check(
      hashes.every((hash) => stored.includes(hash)),
      `${name} lacks a file.`,
    );
    check(!log.includes("FAILED"), `A command failed on ${name}: ${log.match(/FAILED.*/)}`);
  }
  check(!author.log.includes("FAILED"), `A command failed on the author: ${author.log.match(/FAILED.*/)}`);
  check(!author.log.includes("differed"), "An instance had drifted, and needed a repair.");

  const arrived = await column(
    "select title from footlight.heads where type = 'message' and stage = 'draft'",
  );
  check(new Set(arrived).size === arrived.length, "A message was doubled.");
  check(
    acknowledged.titles.every((title) => arrived.includes(title)),
    "A message was lost.",
  );
  const kept = await column("select title from footlight.clashes");
  const accounts = [
    ...expected.members.map(({ email }) => email),
    ...kept.map((title) => title.match(/\((.*)\)/)?.[1]),
  ];
  const times = (email, among) => among.filter((one) => one === email).length;
  check(
    acknowledged.emails.every((email) => times(email, accounts) >= times(email, acknowledged.emails)),
    "A registration was lost.",
  );
  check(accounts.every(Boolean), `A write was refused: ${kept.filter((title) => !title.includes("@"))}`);
  const dataOf = (type) => expected.heads.find((head) => head.type === type).data;
  for (const [name, value] of Object.entries(acknowledged.marks))
    check(dataOf("board")[name] >= value, `A two-way write of ${name} was lost.`);
  check(dataOf("tile").round >= acknowledged.round, "A release was lost.");
  const known = await column(
    "select entry_id from footlight.heads where stage = 'trash' union select entry_id from footlight.heads where stage = 'live'",
  );
  for (const [id, isThere] of acknowledged.pages) {
    check(
      isThere ? known.includes(id) : !expected.heads.some((head) => head.entry_id === id),
      `A page was ${isThere ? "lost" : "not deleted"}.`,
    );
  }
}
