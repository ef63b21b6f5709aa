import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { onTestFinished } from "vitest";
import { isLevel } from "../copies";
import { untilStalled } from "../progress";
import { checkOutcome } from "./check-outcome";
import { planServer, SECRET } from "./cluster";
import { FAULTS, startProxy } from "./proxy";

const TILES = 12;
const FAULT_RATE = 0.2;
const FAULTS_PER_KILL = 25;
const LONGEST_MS = 2200;
/** How many pieces pass one that is held back on purpose. */
const OVERTAKERS = 4;

/**
 * Writers wait while replication is this far behind. On a slow machine they would otherwise outrun it: its rounds would
 * grow ever longer, and the requests that faults befall ever rarer.
 */
const MOST_RELEASES_AHEAD = 20;
const MOST_WAITING_WRITES = 30;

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
export function runFaults(postgresUrl, options) {
  return untilStalled((progress) => runWith(progress, postgresUrl, options));
}

async function runWith({ advance, signal }, postgresUrl, { seed, faults, preload, isAimed = false }) {
  const [author, ...instances] = await Promise.all(
    ["author", "a", "b"].map((name) => planServer(postgresUrl, name)),
  );
  const run = {
    author,
    instances,
    advance,
    signal,
    isFaulty: false,
    faults: {},
    done: {},
    reads: {},
    broken: [],
    acknowledged: { titles: [], emails: [], marks: {}, round: 0, pages: new Map() },
  };
  const total = () => Object.values(run.faults).reduce((sum, count) => sum + count, 0);
  const proxies = await Promise.all(
    instances.map((one, index) =>
      startProxy(one.url, isAimed ? overtake(run, one) : befall(run, randomFrom(seed + 100 + index))),
    ),
  );
  onTestFinished(() => proxies.forEach((proxy) => proxy.stop()));
  const listed = instances.map(({ name }, index) => ({ key: name, url: proxies[index].url, secret: SECRET }));
  author.env = {
    FOOTLIGHT_STAGES: JSON.stringify([{ key: "live", order: 1, instances: listed }]),
    FOOTLIGHT_REPLICATION_TIMEOUT_SECONDS: "2",
  };
  for (const one of instances)
    Object.assign(one, { preload, env: { FOOTLIGHT_ROLE: "public", FOOTLIGHT_REPLICATION_SECRET: SECRET } });
  await Promise.all([author, ...instances].map((server) => server.start()));
  advance("the servers had started");
  run.ids = (await author.ask("setUp", { tiles: TILES })).value;
  await settle(run);

  run.isFaulty = true;
  const isOver = () => total() >= faults || (preload && run.broken.length > 0);
  const repeat = async (step, pauseMs, mustWait = () => false) => {
    while (!isOver()) {
      if (!(await mustWait())) await step();
      await sleep(pauseMs, undefined, { signal });
    }
  };
  await Promise.all([
    repeat(authoring(run, randomFrom(seed + 1)), 60, () => isFarAhead(author)),
    !isAimed && repeat(killing(run, randomFrom(seed + 2), total), 50),
    ...instances.flatMap((one, index) => [
      repeat(visiting(run, one, randomFrom(seed + 10 + index)), 150, () => hasLongOutbox(one)),
      repeat(reading(run, one), 25),
    ]),
  ]);
  run.isFaulty = false;
  if (!preload || run.broken.length === 0) await settle(run).then(() => checkOutcome(run));
  return { faults: run.faults, total: total(), done: run.done, broken: run.broken };
}

async function isFarAhead(author) {
  const { rows } = await author.pool.query(
    "select (select max(number) from footlight.releases where stage = 'live') - min(confirmed) as lag from footlight.replicas",
  );
  return rows[0].lag > MOST_RELEASES_AHEAD;
}

async function hasLongOutbox(instance) {
  return (await instance.pool.query("select from footlight.outbox")).rowCount > MOST_WAITING_WRITES;
}

function countFault(run, name) {
  tally(run.faults, name);
  run.advance(`the faults ${JSON.stringify(run.faults)}`);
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
    countFault(run, name);
    return FAULTS[name](pass, ms);
  };
}

/** A late request that goes by the count of later pieces, and not by the clock, so that a busy machine can't blunt it. */
function overtake(run, instance) {
  let held;
  let passed = 0;
  return async ({ step }, pass) => {
    if (!run.isFaulty || step !== "piece") return pass();
    if (!held) {
      held = pass;
      passed = 0;
      return countFault(run, "late request");
    }
    if (++passed > OVERTAKERS) {
      const late = held;
      held = undefined;
      await late();
      // The reader gets to see what it has done. One read may have begun before.
      const awaited = run.reads[instance.name] + 2;
      while (run.isFaulty && run.reads[instance.name] < awaited)
        await sleep(10, undefined, { signal: run.signal });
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
    countFault(run, server === run.author ? "author killed" : "instance killed");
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
    tally(run.reads, server.name);
    if (rounds.length !== TILES || new Set(rounds).size > 1)
      run.broken.push(`${server.name} showed half a release: ${rounds}.`);
    else if (rounds[0] < last)
      run.broken.push(`${server.name} went back from round ${last} to ${rounds[0]}.`);
    last = rounds[0];
  };
}

/** Waits until the instances have caught up. Each write that they pass on and each piece that they take is progress. */
async function settle({ author, instances, advance, signal }) {
  const areLevel = async () =>
    (await Promise.all(instances.map(({ pool }) => isLevel(author.pool, "live", pool)))).every(Boolean);
  const stateOf = async ({ pool }) =>
    (
      await pool.query(
        "select (select count(*) from footlight.outbox), array(select ticket from footlight.cursors order by stream)",
      )
    ).rows;
  let before;
  // Twice in a row, since the last write of one instance makes work for the other.
  while (!((await areLevel()) && (await areLevel()))) {
    const state = await Promise.all(instances.map(stateOf));
    if (!isDeepStrictEqual(state, before)) advance(`a step in catching up. ${author.log.slice(-2000)}`);
    before = state;
    await sleep(100, undefined, { signal });
  }
}
