import { button, choose, confirm, dialog, pick, picker, textbox, toast } from "./support/admin";
import { expect, test } from "./support/test";

test.use({ timezoneId: "Europe/London" });

test("a schedule names its zone, flags clock changes, and publishes what was scheduled", async ({
  admin,
  edit,
  server,
  visitor,
}) => {
  await edit("Access");
  await textbox(admin, "Lead").fill("Scheduled words.");
  await choose(admin, button(admin, "More actions"), "Schedule…");
  const time = admin.getByLabel("Date and time");
  await time.fill("2020-01-01T10:00");
  await confirm(admin, "Schedule");
  await expect(dialog(admin)).toContainText("This time has passed.");
  await time.fill("2099-03-29T01:30");
  await expect(dialog(admin)).toContainText(
    "Clocks skip 01:30 on that day, when they go forward. It will happen on 29 Mar 2099, 02:30 (Europe/London, GMT+1).",
  );
  await picker(admin, "Time zone").click();
  await admin.keyboard.type("new y");
  await admin.getByRole("option", { name: "America/New York" }).click();
  await time.fill("2099-11-01T01:30");
  await expect(dialog(admin).getByRole("alert")).toContainText("Clocks show 01:30 twice");
  await pick(admin, admin.getByRole("button", { name: "Which of the two" }), "The second");
  await confirm(admin, "Schedule");
  await expect(admin.getByRole("note")).toContainText(
    "To be published on 1 Nov 2099, 01:30 (America/New York, GMT-5), as it was",
  );
  await textbox(admin, "Lead").fill("Later words.");

  await admin.getByRole("link", { name: "Dashboard" }).click();
  await expect(admin.getByRole("region", { name: "Scheduled" })).toContainText("Access");
  expect((await visitor("/visit/access")).body).not.toContain("Scheduled words.");
  await server.pool.query(
    "update footlight.plans set run_at = now(); update graphile_worker._private_jobs set run_at = now()",
  );
  await expect.poll(async () => (await visitor("/visit/access")).body).toContain("Scheduled words.");
});

test("a named release is gathered, previewed as a site, published as one and rolled back", async ({
  admin,
  edit,
  desk,
  visitor,
}) => {
  await desk.page(desk.home, "Panto");
  await desk.page(desk.home, "Not in it");
  await desk.edit(await desk.idOf("Casting three sisters"), { summary: "A new summary." });
  await edit("Panto");
  await choose(admin, button(admin, "More actions"), "Add to a release…");
  await textbox(admin, "Name").fill("Winter");
  await confirm(admin, "Add");
  await admin.getByRole("note").getByRole("link", { name: "Open" }).click();
  await button(admin, "Add an entry").click();
  await admin.keyboard.type("casting");
  await admin.getByRole("option", { name: "Casting three sisters" }).click();
  await expect(admin.getByRole("list", { name: "In this release" }).getByRole("listitem")).toHaveCount(2);

  const [site] = await Promise.all([
    admin.context().waitForEvent("page"),
    admin.getByRole("link", { name: "Preview the site" }).click(),
  ]);
  const menu = site.getByRole("navigation", { name: "Main" }).getByRole("link");
  await expect(menu).toHaveText(["What’s on", "Visit", "About", "Blog", "Green room", "Panto"]);
  await menu.getByText("Blog").click();
  await expect(site.locator("main")).toContainText("A new summary.");
  const seen = async () => [
    (await visitor("/panto")).status,
    (await visitor("/blog")).body.includes("A new summary."),
  ];
  expect(await seen()).toEqual([404, false]);

  await button(admin, "Release now").click();
  await expect(button(admin, "Roll back")).toBeVisible();
  expect(await seen()).toEqual([200, true]);
  await button(admin, "Roll back").click();
  await expect(toast(admin)).toContainText("Rolled back");
  expect(await seen()).toEqual([404, false]);
});
