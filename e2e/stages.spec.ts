import { rmSync } from "node:fs";
import { join } from "node:path";
import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "@playwright/test";
import { createPool } from "#db/pool";
import { leaseEmbeddedPostgres } from "#lib/server/postgres/embedded";
import { linkIn, startSmtp } from "../test/smtp";
import { done, enter, link, PASSWORD, send } from "./support/accounts";
import {
  act,
  button,
  choose,
  confirm,
  dialog,
  open,
  openList,
  pick,
  row,
  section,
  signIn,
  textbox,
  toast,
} from "./support/admin";
import { ADMIN_ENV, launch, temporaryDir } from "./support/process";

test("four servers: an author publishes stage by stage, a member moves between instances, and drift is repaired", async ({
  page,
  browser,
  request,
}) => {
  test.setTimeout(400_000);
  const [dataDir, smtp] = [temporaryDir(), await startSmtp()];
  const env = { ...ADMIN_ENV, FOOTLIGHT_SMTP_URL: smtp.url, FOOTLIGHT_MAIL_FROM: smtp.from };
  const servers = launch(
    process.execPath,
    ["bin/footlight.js", "start-stages", "--data-dir", dataDir, "--port", "0"],
    { env },
  );
  const closers = [];
  async function databaseOf(name) {
    const lease = await leaseEmbeddedPostgres(join(dataDir, "stages", name));
    const pool = createPool(lease.url, () => undefined);
    closers.push(() => pool.end().then(lease.release));
    return pool;
  }
  async function command(...words) {
    const run = launch(process.execPath, [
      "bin/footlight.js",
      ...words,
      "--data-dir",
      join(dataDir, "stages", "author"),
    ]);
    return { code: await run.exited, output: run.output() };
  }
  const expectAccessible = async () =>
    expect(
      (await new AxeBuilder({ page }).withTags(["wcag2a", "wcag2aa", "wcag22aa"]).analyze()).violations,
    ).toEqual([]);
  try {
    await expect.poll(servers.output, { timeout: 200_000 }).toContain("Live b");
    const [author, preview, a, b] = servers
      .output()
      .match(/(?<= )http:\/\/127\.0\.0\.1:\d+/g)
      .slice(-4);
    const [authors, ofB] = [await databaseOf("author"), await databaseOf("live-b")];
    const showing = (text) =>
      Promise.all(
        [preview, a, b].map(async (url) => (await (await request.get(`${url}/visit`)).text()).includes(text)),
      );
    const stage = (name) => page.getByRole("list", { name: "Stages" }).getByRole("button", { name });
    const {
      rows: [{ id }],
    } = await authors.query(
      "select entry_id as id from footlight.heads where stage = 'draft' and slug = 'visit'",
    );

    await test.step("the instances serve the site with its pictures, and have no admin", async () => {
      const picture = (await (await request.get(a)).text())
        .match(/<img[^>]* src="([^"]+)"/)[1]
        .replaceAll("&amp;", "&");
      expect((await request.get(new URL(picture, b).href)).headers()["content-type"]).toMatch(/^image\//);
      expect((await request.get(`${a}/admin`)).status()).toBe(404);
    });

    await test.step("the editor shows each stage, and its button leads to the next", async () => {
      await signIn(page, author);
      await open(page, `${author}/admin/entries/${id}`);
      await expect(stage("Live")).toHaveText(/Published/);
      await textbox(page, "Title").fill("Come and see us");
      await button(page, "Publish to Preview").click();
      await expect(toast(page)).toContainText("Published “Come and see us” to Preview.");
      await expect.poll(() => showing("Come and see us")).toEqual([true, false, false]);
      await expect(stage("Live")).toHaveText(/Changed/);
      await expect(button(page, "Publish to Live")).toBeVisible();
      await expectAccessible();
      const opened = await page.request.get(`${author}/admin/live/${id}?stage=preview`, { maxRedirects: 0 });
      expect(opened.headers().location).toBe(`${preview}/visit`);

      await textbox(page, "Title").fill("Unfinished");
      await expect(stage("Preview")).toHaveText(/Changed/);
      await choose(page, stage("Live"), "Publish what Preview shows");
      await expect.poll(() => showing("Come and see us")).toEqual([true, true, true]);
      await choose(page, stage("Live"), "Take off Live…");
      await confirm(page, "Unpublish");
      await expect.poll(() => showing("Come and see us")).toEqual([true, false, false]);
    });

    await test.step("a list names the earlier stage, and asks how far to publish", async () => {
      await open(page, `${author}/admin/pages?show=${id}`);
      await expect(row(page, "Unfinished")).toContainText("Older on Preview");
      await act(page, "Unfinished", "Publish");
      await pick(page, dialog(page).getByRole("button", { name: "Publish to" }), "Preview and Live");
      await confirm(page, "Publish");
      await expect.poll(() => showing("Unfinished")).toEqual([true, true, true]);
    });

    await test.step("a member registers on one instance, verifies on another, and stays signed in across both", async () => {
      const member = await browser.newPage();
      await member.goto(`${b}/members/register`);
      await member.getByLabel("I accept").check();
      await send(member, { Name: "Mia", Email: "mia@example.org", Password: PASSWORD }, "Create my account");
      await expect.poll(() => smtp.received.length).toBe(1);
      const mailed = linkIn(smtp.received[0]).replace(b, a);
      await expect(async () => {
        await member.goto(mailed);
        await expect(button(member, "Verify")).toBeVisible({ timeout: 200 });
      }).toPass();
      await button(member, "Verify").click();
      await expect(done(member)).toHaveText("Your email address is verified.");
      await member.goto(`${a}/green-room`);
      await enter(member, "mia@example.org");
      await expect(member).toHaveURL(`${a}/green-room`);
      await member.goto(`${b}/green-room`);
      await link(member, "Your account").click();
      await expect(textbox(member, "Name")).toHaveValue("Mia");
      await member.close();
    });

    await test.step("drift is repaired from the screen and by the command", async () => {
      const spoil = () => ofB.query("update footlight.heads set title = 'By hand' where entry_id = $1", [id]);
      await openList(page, `${author}/admin/replication`);
      const card = page.getByRole("article", { name: "live/b" });
      await expect(card).toContainText("Up to date");
      await spoil();
      await button(card, "Verify").click();
      await expect(card).toContainText("1 difference repaired");
      await spoil();
      expect(await command("verify")).toEqual({
        code: 1,
        output: "preview/preview: No differences.\nlive/a: No differences.\nlive/b: 1 difference repaired.\n",
      });
      expect(await command("status")).toMatchObject({
        code: 0,
        output: expect.stringContaining(`b (${b}): Up to date`),
      });
    });

    await test.step("an instance of another author is left alone until the administrator decides", async () => {
      await ofB.query(
        `update footlight.installation set owner = owner || jsonb_build_object('author', gen_random_uuid())`,
      );
      expect(await command("status")).toMatchObject({
        code: 1,
        output: expect.stringContaining("It was filled by another author."),
      });
      await expect(section(page, "Live")).toContainText("Needs a decision");
      await expectAccessible();
      expect(await page.content()).not.toMatch(/secret/i);
      const categories = await authors.query(
        "select entry_id as id from footlight.heads where type = 'category'",
      );
      await open(page, `${author}/admin/entries/${categories.rows[0].id}`);
      await textbox(page, "Name").fill("Renamed while b waits");
      await button(page, "Save").click();
      const waits = "The instance “b” of Live waits for an administrator’s decision.";
      await expect(toast(page)).toContainText(`Some visitors don’t see the change yet. ${waits}`);
      await link(page, "Dashboard").click();
      await expect(page.getByRole("alert").filter({ hasText: waits })).toBeVisible();
      await link(page, "Open Replication").click();
      await button(page, "Decide…").click();
      await confirm(page, "Overwrite");
      await expect(page.getByRole("article", { name: "live/b" })).toContainText("Up to date");
    });
  } finally {
    for (const close of closers) await close();
    const code = await servers.stop();
    await smtp.stop();
    rmSync(dataDir, { recursive: true });
    expect(code, servers.output()).toBe(0);
  }
});
