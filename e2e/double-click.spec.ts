import { editUser } from "#lib/users/manage/change";
import { addUser, codeOf, heading, link, PASSWORD, signInAs } from "./support/accounts";
import { button, confirm, dialog, hydrated, openList, textbox, toast } from "./support/admin";
import { expect, test } from "./support/test";

const clickTwiceAtOnce = (control) => control.evaluate((element) => (element.click(), element.click()));
const eventsOf = async ({ pool }, event) =>
  (await pool.query("select from footlight.audit where event = $1", [event])).rowCount;

/** A double click whose second half comes only once the first has had its effect. */
async function doubleClickAround(page, control, effect) {
  await control.click();
  await effect();
  await page.mouse.down({ clickCount: 2 });
  await page.mouse.up({ clickCount: 2 });
}

test.describe("without JavaScript", () => {
  test.use({ javaScriptEnabled: false });

  test("a double click on “Turn on two-factor” shows the recovery codes", async ({ page, desk, server }) => {
    await signInAs(page.request, await addUser(desk, "admin", "Eli", "editor"));
    await page.goto("/admin/two-factor");
    await page
      .getByLabel("Code", { exact: true })
      .fill(codeOf((await page.locator("figcaption code").textContent()).replaceAll(" ", "")));
    await page.getByLabel("Current password").fill(PASSWORD);
    let sent = 0;
    // The first reaches the server, and the browser drops its answer for that of the second.
    await page.route("**/admin/two-factor", async (route) => {
      if (++sent > 1) return route.continue();
      await fetch(route.request().url(), {
        method: "POST",
        body: route.request().postData(),
        headers: await route.request().allHeaders(),
      });
      await route.fulfill({ status: 204 });
    });
    await button(page, "Turn on two-factor").click({ noWaitAfter: true });
    await expect.poll(() => eventsOf(server, "two-factor-on")).toBe(1);
    await button(page, "Turn on two-factor").click();
    await expect(page.locator(".account-codes li")).toHaveCount(10);
    await link(page, "Continue").click();
    await expect(heading(page)).toHaveText("Dashboard");
  });
});

test("a button acts once for two clicks in one frame, and a double click spares the row that moves up", async ({
  admin,
  desk,
}) => {
  for (const title of ["One", "Two", "Three"]) await desk.remove(await desk.page(desk.home, title));
  await openList(admin, "/admin/trash");
  const buttons = admin.getByRole("button", { name: /^Restore (One|Two|Three)$/ });
  const restores = [];
  admin.on("request", (request) => request.method() === "POST" && restores.push(request));
  await clickTwiceAtOnce(buttons.first());
  await expect(buttons).toHaveCount(2);
  await doubleClickAround(admin, buttons.first(), () => expect(buttons).toHaveCount(1));
  await buttons.first().press("Enter");
  await expect(toast(admin)).toContainText("Restored “One”");
  await expect(buttons).toHaveCount(0);
  expect(restores).toHaveLength(3);
});

test("a restored row can't be restored again while the list is still loading", async ({ admin, desk }) => {
  await desk.remove(await desk.page(desk.home, "One"));
  await openList(admin, "/admin/trash");
  let release;
  const isReleased = new Promise((resolve) => (release = resolve));
  await admin.route("**/admin/trash?_rsc*", (route) => isReleased.then(() => route.continue()));
  await button(admin, "Restore One").click();
  await expect(toast(admin)).toContainText("Restored “One”");
  await expect(button(admin, "Restore One")).toBeDisabled();
  release();
  await expect(button(admin, "Restore One")).toBeHidden();
});

test("a dialog and a menu act once", async ({ admin, server }) => {
  await openList(admin, "/admin/users");
  await button(admin, "Invite").click();
  await textbox(dialog(admin), "Name").fill("Bea");
  await textbox(dialog(admin), "Email").fill("bea@example.org");
  const sent = [];
  admin.on("request", (request) => request.method() === "POST" && sent.push(request));
  await clickTwiceAtOnce(button(admin, "Send the invitation"));
  await link(admin, "Bea").click();
  await expect(heading(admin)).toHaveText("Bea");
  await hydrated(admin);
  await button(admin, "Actions").click();
  await clickTwiceAtOnce(admin.getByRole("menuitem", { name: "Invite again" }));
  await expect(toast(admin)).toHaveText("Invited Bea again.");
  await button(admin, "Edit…").click();
  await confirm(admin, "Save");
  await expect(toast(admin)).toHaveText("Saved.");
  expect([sent.length, await eventsOf(server, "invited")]).toEqual([3, 2]);
});

test("a user's form keeps changes made since it opened, and a double click overwrites none unseen", async ({
  admin,
  desk,
}) => {
  const { id } = await addUser(desk, "admin", "Eli", "editor", "writer");
  await openList(admin, `/admin/users/admin/${id}`);
  await button(admin, "Edit…").click();
  await editUser(desk.caller, { area: "admin", id, name: "Elias", roles: ["admin:writer"] });
  await textbox(dialog(admin), "Name").fill("Elijah");
  const clash = dialog(admin).getByText("“Name” was changed to “Elias”");
  await button(admin, "Save").click();
  await expect(clash).toBeVisible();
  await button(admin, "Save").hover();
  const sent = [];
  admin.on("request", (request) => request.method() === "POST" && sent.push(request));
  await admin.mouse.down({ clickCount: 2 });
  await admin.mouse.up({ clickCount: 2 });
  await textbox(dialog(admin), "Login name").fill("eli");
  await confirm(admin, "Save");
  await expect(heading(admin)).toHaveText("Elijah");
  await expect(admin.getByRole("definition")).toContainText(["eli", /^Writer$/]);
  expect(sent).toHaveLength(1);
});
