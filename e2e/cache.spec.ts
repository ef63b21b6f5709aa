import { readFileSync } from "node:fs";
import { publish, textbox } from "./support/admin";
import { launch } from "./support/process";
import { expect, fetchRaw, test } from "./support/test";

const sourceOf = ({ headers }) => headers["x-footlight-cache"];

test("a page without an interactive component loads no script and says nothing twice, and one with one hydrates", async ({
  page,
  visitor,
  desk,
  admin,
}) => {
  for (const path of ["/", "/about", "/blog", "/de", "/no-such-page", "/search?q=sea"])
    expect((await visitor(path)).body, path).not.toMatch(/<script|as="script"/);
  const scripts = [];
  admin.on("request", (request) => request.resourceType() === "script" && scripts.push(request.url()));
  const signedIn = await admin.goto("/");
  expect([signedIn.headers()["x-footlight-cache"], scripts]).toEqual(["bypass", []]);
  expect((await signedIn.text()).split("Big stories in a small room by the sea")).toHaveLength(2);

  await page.context().clearCookies();
  const main = [{ id: "prices", type: "ticket-prices", fields: { heading: "Prices" } }];
  await desk.publish(await desk.page(desk.home, "Prices", { sections: { main } }));
  await expect.poll(async () => sourceOf(await visitor("/prices"))).toBe("hit");
  expect((await page.goto("/prices", { waitUntil: "networkidle" })).headers()["x-footlight-cache"]).toBe(
    "hit",
  );
  await page.getByLabel(/^Adults/).fill("7");
  await expect(page.getByLabel("Total")).toContainText("£154");
});

test("the request after a publish in the admin gets the new page, and so does that for a page with it in its menu", async ({
  admin,
  edit,
  visitor,
}) => {
  await edit("About");
  for (const path of ["/about", "/visit"])
    await expect.poll(async () => sourceOf(await visitor(path))).toBe("hit");
  await textbox(admin, "Title").fill("About us");
  await publish(admin);
  expect((await visitor("/about")).body).toContain("<h1>About us</h1>");
  // Its menu has the title.
  expect((await visitor("/visit")).body).toContain(">About us</a>");
});

test("an uncached page of the example site takes at most four statements", async ({
  desk,
  server,
  visitor,
}) => {
  const pages = [desk.home];
  for (let depth = 1; depth <= 6; depth++) {
    const main = pages.map((entry, index) => ({
      id: `c${index}`,
      type: "callout",
      fields: { heading: "See", link: { entry }, linkText: "Go" },
    }));
    pages.push(await desk.page(pages.at(-1), "p", { sections: { main } }));
  }
  await desk.publishAll(pages[1]);
  const slugs = (
    await server.pool.query(
      "select slug from footlight.heads where stage = 'live' and type = 'post' and locale = 'en'",
    )
  ).rows.map(({ slug }) => slug);
  for (const path of ["/p/p", `/blog/${slugs[0]}`])
    await expect.poll(async () => sourceOf(await visitor(path))).toBe("hit");

  test.skip(Boolean(server.env.DATABASE_URL), "It counts them in the log of the embedded database.");
  const logStatements = async (setting) => {
    await server.pool.query(`alter system set log_statement = '${setting}'`);
    await server.pool.query("select pg_reload_conf(), pg_sleep(0.1)");
  };
  const log = () => readFileSync(`${server.dataDir}/postgres/log`, "utf8");
  await logStatements("all");
  for (const path of ["/p", "/p".repeat(6), `/blog/${slugs[1]}`]) {
    const start = log().length;
    expect(await visitor(path)).toMatchObject({ status: 200, headers: { "x-footlight-cache": "miss" } });
    const statements = log()
      .slice(start)
      .split(/LOG: +(?:statement|execute [^:]*): /)
      .slice(1);
    // The job queue goes on meanwhile. So does the timer that reads the changes, so the page's own look at them counts as one.
    const own = statements.filter((text) => !/graphile_worker|pg_locks|footlight\.changes/.test(text));
    expect(own.length + 1, own.join("\n")).toBeLessThanOrEqual(4);
    expect(own.length).toBeGreaterThan(0);
  }
  await logStatements("none");
});

test("workers share a port, follow a release, and one that dies is replaced", async ({ desk, server }) => {
  test.slow();
  const workers = launch(
    process.execPath,
    ["bin/footlight.js", "start", "--data-dir", server.dataDir, "--port", "0", "--workers", "2"],
    { env: { ...server.env, FOOTLIGHT_METRICS_TOKEN: "m".repeat(32) } },
  );
  try {
    const site = await workers.ready;
    const several = async () => {
      const replies = [];
      for (let count = 0; count < 6; count++) replies.push(await fetchRaw(site, "/about"));
      return replies;
    };
    expect((await several()).map(sourceOf).sort()).toEqual(["hit", "hit", "hit", "hit", "miss", "miss"]);
    const metrics = await fetchRaw(site, "/api/metrics", { authorization: `Bearer ${"m".repeat(32)}` });
    expect(metrics.body).toContain('footlight_page_cache_requests_total{result="hit"} 4\n');
    const about = await desk.idOf("About");
    await desk.edit(about, { seoTitle: "From both" }).then(() => desk.publish(about));
    await expect
      .poll(async () =>
        (await several()).map(({ body, status }) => body.match(/<title>(.*?)</)?.[1] ?? status),
      )
      .toEqual(Array(6).fill(expect.stringContaining("From both")));

    const children = readFileSync(`/proc/${workers.pid}/task/${workers.pid}/children`, "utf8")
      .trim()
      .split(" ");
    process.kill(
      Number(children.find((pid) => readFileSync(`/proc/${pid}/cmdline`, "utf8").includes("--workers"))),
      "SIGKILL",
    );
    await expect.poll(workers.output).toContain("Another takes its place.");
    const seen = new Set();
    await expect
      .poll(
        async () => (await several()).some((reply) => (seen.add(reply.status), sourceOf(reply) === "miss")),
        { timeout: 60_000 },
      )
      .toBe(true);
    expect([...seen]).toEqual([200]);
  } finally {
    expect(await workers.stop()).toBe(0);
  }
});
