import { once } from "node:events";
import { readFileSync, rmSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { expect, test } from "@playwright/test";

import { ADMIN, ADMIN_ENV, freePort, launch, temporaryDir } from "./support/process";

// One server goes through an operator's bad day.
test.describe.configure({ mode: "serial" });

const METRICS_TOKEN = "the token that the monitoring has been given";

let dataDir, footlight, site, token;

const command = async (...words) => {
  const run = launch(process.execPath, ["bin/footlight.js", ...words, "--data-dir", dataDir]);
  return { code: await run.exited, output: run.output() };
};
const statusOf = async (path, options?) => (await fetch(site + path, options).catch(() => undefined))?.status;
const call = (path, options = {}) =>
  fetch(`${site}/api/v1/${path}`, { ...options, headers: { authorization: `Bearer ${token}` } });
const hire = (lastName) =>
  call("entries/employee", {
    method: "POST",
    body: JSON.stringify({ data: { firstName: "New", lastName } }),
  });
const logged = () =>
  footlight
    .output()
    .split("\n")
    .filter((line) => line.startsWith("{"))
    .map((line) => JSON.parse(line));

async function metrics(bearer = METRICS_TOKEN) {
  const text = await (
    await fetch(`${site}/api/metrics`, { headers: { authorization: `Bearer ${bearer}` } })
  ).text();
  return Object.fromEntries(
    Array.from(text.matchAll(/^(\w\S*) (\S+)$/gm), ([, name, value]) => [name, Number(value)]),
  );
}

test.beforeAll(async () => {
  dataDir = temporaryDir();
  const port = await freePort();
  site = `http://127.0.0.1:${port}`;
  footlight = launch(
    process.execPath,
    ["bin/footlight.js", "start", "--data-dir", dataDir, "--port", String(port)],
    {
      env: { ...ADMIN_ENV, FOOTLIGHT_METRICS_TOKEN: METRICS_TOKEN, FOOTLIGHT_LOG_LEVEL: "info" },
    },
  );
});

test.afterAll(async () => {
  await footlight.stop();
  rmSync(dataDir, { recursive: true });
});

test("a server that is starting is live, and not yet ready", async () => {
  await expect.poll(() => statusOf("/api/health/live"), { intervals: [50], timeout: 60_000 }).toBe(200);
  expect(await statusOf("/api/health/ready")).toBe(503);
  await footlight.ready;
  for (const path of ["", "/ready", "/live"]) expect(await statusOf(`/api/health${path}`)).toBe(200);
  token = (await command("token", "create")).output.trim();
});

test("the log has a line for a request under its id, and none of its secrets", async () => {
  const id = (await fetch(`${site}/admin/reset?t=a-token-from-a-mail`, { redirect: "manual" })).headers.get(
    "x-request-id",
  );
  await fetch(`${site}/_draft/a-token-of-a-share`, { headers: { "x-request-id": "from-the-proxy" } });
  await fetch(`${site}/admin/sign-in`, {
    method: "POST",
    body: new URLSearchParams(ADMIN),
    redirect: "manual",
  });
  await call("entries/page");
  await expect
    .poll(logged)
    .toEqual(
      expect.arrayContaining([
        expect.objectContaining({ level: "info", requestId: id, path: "/admin/reset", address: "127.0.0.1" }),
        expect.objectContaining({ requestId: "from-the-proxy", status: 404, path: "/_draft/[secret]" }),
        expect.objectContaining({ method: "POST", status: 303, path: "/admin/sign-in" }),
        expect.objectContaining({ status: 200, path: "/api/v1/entries/page" }),
      ]),
    );
  for (const secret of ["a-token", token, ADMIN.password]) expect(footlight.output()).not.toContain(secret);
});

test("the metrics count requests, cache hits and jobs, for those who have a token", async () => {
  const writer = (await command("token", "create", "--role", "writer")).output.trim();
  for (const given of ["", "Bearer guess", `Bearer ${writer}`])
    expect(await statusOf("/api/metrics", { headers: { authorization: given } })).toBe(401);
  const before = await metrics();
  for (let count = 0; count < 3; count++) await (await fetch(`${site}/visit/access`)).text();
  const after = await metrics(token);
  const growth = (name) => after[name] - (before[name] ?? 0);
  expect(
    ["miss", "hit"].map((result) => growth(`footlight_page_cache_requests_total{result="${result}"}`)),
  ).toEqual([1, 2]);
  expect(growth('footlight_http_requests_total{kind="site",method="GET",status="200"}')).toBe(3);
  expect(after).toMatchObject({ footlight_database_up: 1, 'footlight_jobs{state="failed"}': 0 });
});

test("doctor finds all well, then a lost file, and says what to do", async () => {
  expect(await command("doctor")).toEqual({
    code: 0,
    output: expect.stringMatching(/Content: well\n\nAll is well\.\n$/),
  });
  rmSync(join(dataDir, "files"), { recursive: true });
  expect(await command("doctor")).toEqual({
    code: 1,
    output: expect.stringMatching(
      /Storage: not well\n.*Problem +The storage lacks the files of ".*\n +Copy them back from a backup/s,
    ),
  });
});

for (const [what, signal] of [
  ["is shut down", "SIGINT"],
  ["crashes", "SIGQUIT"],
]) {
  test(`when the database ${what} under load, the server stays, and no write that it acknowledged is lost`, async () => {
    const [hired, statuses] = [[], new Set()];
    let isHiring = true;
    const loads = Array.from({ length: 4 }, async () => {
      while (isHiring) {
        const response = await hire(signal);
        const body = await response.json();
        statuses.add(response.status);
        if (response.ok) hired.push(body.id);
        else await new Promise((resolve) => setTimeout(resolve, 100));
      }
    });
    await expect.poll(() => hired.length).toBeGreaterThan(10);
    process.kill(parseInt(readFileSync(join(dataDir, "postgres/data/postmaster.pid"), "utf8")), signal);
    await expect.poll(() => statuses.has(503), { intervals: [10] }).toBe(true);
    expect([await statusOf("/api/health/live"), await statusOf("/visit/access")]).toEqual([200, 200]);
    const sofar = hired.length;
    await expect.poll(() => hired.length, { timeout: 60_000 }).toBeGreaterThan(sofar + 10);
    isHiring = false;
    await Promise.all(loads);
    expect([...statuses].sort()).toEqual([201, 503]);
    for (const id of hired) expect((await call(`entries/employee/${id}?stage=draft`)).status).toBe(200);
  });
}

test("jobs and the cache work again after those restarts", async () => {
  const { id } = await (await hire("Scheduled")).json();
  const body = JSON.stringify({ stage: "live", publish: [id], at: new Date(Date.now() + 1500) });
  expect((await call("releases", { method: "POST", body })).ok).toBe(true);
  await expect.poll(async () => (await call(`entries/employee/${id}`)).status).toBe(200);
  expect(
    footlight
      .output()
      .split("\n")
      .filter((line) => !/^(\{|$|Footlight is ready|  (Site|Admin) |.*next\.config)/.test(line)),
  ).toEqual([]);
});

test("a shutdown takes no new request, and lets one that has begun finish", async () => {
  const body = JSON.stringify({ data: { firstName: "Last", lastName: "In" } });
  const headers = { authorization: `Bearer ${token}`, "content-length": body.length, expect: "100-continue" };
  const slow = request(`${site}/api/v1/entries/employee`, { method: "POST", headers, agent: false });
  await once(slow, "continue");
  const exited = footlight.stop("SIGTERM");
  await expect.poll(() => statusOf("/api/health")).toBeUndefined();
  const [response] = await once(slow.end(body), "response");
  expect([response.statusCode, (await json(response)).title, await exited]).toEqual([201, "Last In", 0]);
});
