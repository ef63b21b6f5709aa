import { defineEntity, field } from "footlight";
import { expect, onTestFinished } from "vitest";
import { readBacklog } from "#lib/monitoring/backlog";
import { readSettings } from "#lib/server/settings";
import { saveWebhook } from "#lib/webhooks/manage";
import { databaseAfter } from "../../test/migrations";
import { deskWith } from "../../test/model";
import { startSmtp } from "../../test/smtp";
import { soon, test } from "../../test/stages";
import { checkConfiguration } from "./configuration";
import { checkContent } from "./content";
import { checkDatabase } from "./database";
import { examine } from "./examine";
import { checkInstances } from "./instances";
import { checkMail } from "./mail";

const said = (findings) => findings.map(({ level, what }) => `${level}: ${what}`);

test("settings that are unlikely to be meant get advice, and a sound set gets none", () => {
  const about = (env) => said(checkConfiguration(readSettings({}, env), env)).join("\n");
  expect(
    about({ FOOTLIGHT_URL: "https://example.org", FOOTLIGHT_TRUSTED_PROXIES: "loopback", HOST: "0.0.0.0" }),
  ).toBe("");
  expect(about({ HOST: "0.0.0.0", FOOTLIGHT_ULR: "x" })).toMatch(
    /no setting FOOTLIGHT_ULR.*FOOTLIGHT_URL is not set/s,
  );
  expect(about({ FOOTLIGHT_URL: "http://example.org" })).toContain("not https");
  expect(about({ FOOTLIGHT_URL: "https://example.org", DATABASE_URL: "postgres://db" })).toMatch(
    /No proxy is trusted.*The secret.*Files/s,
  );
});

test("a bad setting, a missing installation and pending migrations are findings, and nothing is made or migrated", async ({
  dataDir,
}) => {
  expect(await examine({}, { PORT: "http" })).toEqual({
    configuration: [expect.objectContaining({ what: expect.stringContaining("PORT must be") })],
  });
  expect(said((await examine({ dataDir }, {})).database)).toEqual([
    expect.stringContaining("problem: There is no installation in"),
  ]);
  const pool = await databaseAfter(2);
  const { database, content } = await examine({ dataDir }, { DATABASE_URL: pool.options.connectionString });
  expect([said(database)[0], content]).toEqual([
    expect.stringMatching(/^problem: The database lacks \d+ of Footlight's migrations/),
    undefined,
  ]);
  expect((await pool.query("select from footlight.migrations")).rowCount).toBe(2);
});

test("what was stored under another secret is a problem", async ({ author }) => {
  await saveWebhook(author, { url: "https://shop.example.org/hook", events: ["entry.published"] });
  const problems = async (caller) =>
    said(await checkDatabase(caller)).filter((line) => line.startsWith("problem"));
  expect(await problems(author)).toEqual([]);
  expect(await problems({ ...author, secret: "another" })).toEqual([
    expect.stringContaining("under another secret"),
  ]);
});

test("the SMTP server is signed in to, and gets no mail", async ({ author }) => {
  const smtp = await startSmtp();
  onTestFinished(smtp.stop);
  expect(await checkMail(author, { smtp })).toEqual([]);
  expect(
    said(await checkMail(author, { smtp: { ...smtp, url: smtp.url.replace("p%40ss", "guess") } })),
  ).toEqual([expect.stringMatching(/^problem: The SMTP server can't be used: .*Wrong password/)]);
  expect(smtp.received).toEqual([]);
});

test("an instance that is down is named by the doctor and by the metrics", async ({ stages }) => {
  const cluster = await stages({ live: ["a", "b"] });
  await cluster.level();
  await soon(() => checkInstances(cluster.root, cluster.sending)).toEqual([]);
  cluster.b.cut();
  await cluster.desk.publish(await cluster.desk.website());
  await cluster.level("a");
  expect(await checkInstances(cluster.root, cluster.sending)).toEqual([
    {
      level: "problem",
      what: expect.stringMatching(/^live\/b .*Unreachable/),
      fix: expect.stringContaining("Start it"),
    },
  ]);
  const metrics = await readBacklog(cluster.root);
  expect(metrics).toMatch(/replication_lag_seconds\{public_instance="live\/b"\} (?!0\n)/);
  expect(metrics).toContain(
    'replication_stuck{public_instance="live/a"} 0\nfootlight_replication_stuck{public_instance="live/b"} 1',
  );
});

test("stored content is compared with the declarations, and a declared rename is no finding", async ({
  author,
}) => {
  const wineWith = (fields, more = {}) => ({
    entities: [defineEntity(more.key ?? "wine", { fields, ...more })],
  });
  const [name, year] = [field.text(), field.integer()];
  const desk = deskWith(author, wineWith({ name, year }));
  await desk.publish(await desk.add("wine", { name: "Dry", year: 1999 }));
  await desk.add("wine", { name: "Sweet" });
  const under = async (declarations) =>
    said(await checkContent(deskWith(author, declarations).caller)).join("\n");
  expect(await under(wineWith({ name, year }))).toBe("");
  expect(
    await under(
      wineWith(
        { name, vintage: field.integer({ renamedFrom: "year" }) },
        { key: "bottle", renamedFrom: "wine" },
      ),
    ),
  ).toBe("");
  expect(await under({})).toBe('problem: wine "Dry" and 1 more: No module lists this type.');
  expect(await under(wineWith({ name }))).toMatch(/^problem: wine "Dry".*: It holds a value for "year"/);
  expect(await under(wineWith({ name, year, maker: field.text({ required: true }) }))).toMatch(
    /^problem: wine "Dry": What is published breaks a rule\. Maker: [^\n]*$/,
  );
  expect(await under(wineWith({ name, year }, { upgrades: [() => null] }))).toContain(
    'wine "Dry", "Sweet": It can\'t be read.',
  );
});
