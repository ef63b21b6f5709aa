import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { wxr } from "../test/wxr";
import { button, dialog, openList, pick } from "./support/admin";
import { ADMIN, launch, startFootlight, temporaryDir } from "./support/process";
import { expect, test } from "./support/test";

async function upload(page, name, content) {
  await dialog(page)
    .getByLabel("File", { exact: true })
    .setInputFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
  await button(page, "Upload and check").click();
}

async function footlight({ dataDir, env }, ...parameters) {
  const command = launch(process.execPath, ["bin/footlight.js", ...parameters, "--data-dir", dataDir], {
    env,
  });
  return [await command.exited, command.output()];
}

test("an author maps a spreadsheet's columns, settles its dates, imports it, and exports what a search leaves", async ({
  admin,
}) => {
  await openList(admin, "/admin/apps/company/employee");
  await button(admin, "Import and export").click();
  await admin.getByRole("menuitem", { name: "Import a spreadsheet…" }).click();
  await upload(admin, "staff.csv", "Given name;Last name;Start date\n=Ines;Quist;01/02/2024\n");
  const errors = admin.getByRole("list", { name: "Errors" });
  await expect(errors).toContainText("Row 2, First name");
  await pick(admin, admin.getByRole("button", { name: /Given name/ }), "First name");
  await button(admin, "Check again").click();
  await expect(errors.getByRole("listitem")).toHaveText([/2024-02-01 with the day first/]);
  await pick(admin, admin.getByRole("button", { name: /Order of dates/ }), "Day first: 31/12/2027");
  await button(admin, "Check again").click();
  await expect(admin.getByText("Nothing has changed yet.")).toBeVisible();
  await button(admin, "Import").click();
  await expect(admin.getByText("It was imported.")).toBeVisible();

  await openList(admin, "/admin/apps/company/employee?q=Quist");
  await button(admin, "Import and export").click();
  const [download] = await Promise.all([
    admin.waitForEvent("download"),
    admin.getByRole("menuitem", { name: "Export as CSV" }).click(),
  ]);
  expect(
    readFileSync(await download.path(), "utf8")
      .trim()
      .split("\r\n"),
  ).toEqual([expect.stringMatching(/^id,firstName,/), expect.stringMatching(/,'=Ines,Quist,.*2024-02-01/)]);
});

test("an administrator checks and imports a WordPress export, and its old addresses lead to it", async ({
  admin,
  visitor,
}) => {
  await openList(admin, "/admin/imports");
  await button(admin, "New import").click();
  await upload(
    admin,
    "old.xml",
    wxr({ id: 1, slug: "hello", title: "Hello", content: "One\n\nTwo<script>alert(1)</script>" }),
  );
  await expect(admin.getByRole("list", { name: "Notes" })).toContainText("A <script> element was removed.");
  await admin.getByText("Publish", { exact: true }).click();
  await button(admin, "Check again").click();
  await expect(admin.getByRole("columnheader", { name: "Published" })).toBeVisible();
  expect((await visitor("/blog/hello")).status).toBe(404);
  await button(admin, "Import").click();
  await expect(admin.getByText("It was imported.")).toBeVisible();
  await admin.goto("/2020/05/hello/");
  await expect(admin.getByRole("article").getByRole("paragraph")).toHaveText([/17 May 2020/, "One", "Two"]);
});

test("the commands import, export and back up beside a server, and a restored site keeps its sign-ins", async ({
  server,
  admin,
}) => {
  const folder = temporaryDir();
  const [csv, zip, restored] = ["a.csv", "a.zip", "data"].map((name) => join(folder, name));
  writeFileSync(csv, "title,date\nBrought in,01/02/2024\n");
  expect(await footlight(server, "import", "csv", "post", csv)).toEqual([
    1,
    expect.stringMatching(/Row 2, date: .*--date-order dmy/),
  ]);
  const [, report] = await footlight(
    server,
    "import",
    "csv",
    "post",
    csv,
    "--date-order",
    "dmy",
    "--publish",
    "--json",
  );
  expect(JSON.parse(report).counts).toMatchObject([{ created: 1, published: 1 }]);
  expect(await footlight(server, "backup", zip)).toEqual([0, expect.stringContaining("accounts: 1")]);
  expect(await footlight({ dataDir: restored }, "restore", zip)).toEqual([
    0,
    expect.stringContaining("Restored"),
  ]);
  const copy = startFootlight(restored);
  try {
    const url = await copy.ready;
    expect(await footlight({ dataDir: restored }, "export", "csv", "post")).toEqual([
      0,
      expect.stringMatching(/^id,slug,[^]*brought-in/),
    ]);
    await admin.goto(`${url}/blog/brought-in`);
    await expect(admin.getByRole("heading", { level: 1 })).toHaveText("Brought in");
    await admin.goto(`${url}/admin/users`);
    await expect(admin.getByText(ADMIN.email)).toBeVisible();
  } finally {
    await admin.goto("about:blank");
    await copy.stop();
    rmSync(folder, { recursive: true });
  }
});
