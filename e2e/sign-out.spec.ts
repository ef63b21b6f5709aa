import { addUser, heading, link, signInAs } from "./support/accounts";
import { button, choose, confirm, dialog, openList, textbox } from "./support/admin";
import { expect, test } from "./support/test";

const signOut = (page) => choose(page, page.getByRole("button", { name: /^Account/ }), "Sign out");
const backupsIn = (page) =>
  page.evaluate(() => Object.keys(localStorage).filter((key) => key.includes("unsaved")));

/** Types in an editor whose saves don't arrive. */
async function typeUnsaved(page, edit) {
  await edit("About");
  await page.route("**/admin/**", (route) =>
    route.request().postData()?.includes("Not for others") ? route.abort() : route.continue(),
  );
  await textbox(page, "Title").fill("Not for others");
  await expect.poll(() => backupsIn(page)).not.toEqual([]);
}

test("after Sign out, Back and other tabs show the sign-in page", async ({ admin, context }) => {
  const second = await context.newPage();
  await openList(second, "/admin/users");
  await openList(admin, "/admin/outbox");
  for (const name of ["Users", "Audit log"]) {
    await link(admin, name).click();
    await expect(heading(admin)).toHaveText(name);
  }
  await signOut(admin);
  for (const page of [admin, second]) await expect(heading(page)).toHaveText("Sign in");
  for (const earlier of [/users/, /outbox/]) {
    await admin.goBack();
    await expect(admin).toHaveURL((url) => earlier.test(url.searchParams.get("next") ?? ""));
    await expect(heading(admin)).toHaveText("Sign in");
  }
});

test("a member's sign-out clears their other tabs, and a page that the browser has kept", async ({
  page,
  context,
  desk,
}) => {
  await signInAs(page.request, await addUser(desk, "members", "Mia", "member"));
  const [second, kept] = [await context.newPage(), await context.newPage()];
  // A page in the back-forward cache runs no timers. The test browser has no such cache, so its events are sent here.
  await kept.addInitScript(() => (window.setInterval = () => 0));
  for (const tab of [page, second, kept]) await tab.goto("/green-room");
  const pass = (type) =>
    kept.evaluate((name) => dispatchEvent(new PageTransitionEvent(name, { persisted: true })), type);
  await pass("pagehide");
  await expect(heading(kept)).toBeHidden();
  await pass("pageshow");
  await expect(heading(kept)).toHaveText("Green room");
  await pass("pagehide");

  await link(page, "Your account").click();
  await button(page, "Sign out").click();
  await expect(page.getByText("You are signed out.")).toBeVisible();
  await page.goBack();
  await pass("pageshow");
  for (const tab of [page, second, kept]) await expect(heading(tab)).toHaveText("Sign in");
});

test("Sign out asks about unsaved work, and discards it", async ({ admin, edit }) => {
  await typeUnsaved(admin, edit);
  await signOut(admin);
  await expect(dialog(admin).getByRole("listitem")).toHaveText(["About"]);
  await confirm(admin, "Cancel");
  await expect(textbox(admin, "Title")).toHaveValue("Not for others");
  admin.on("dialog", (prompt) => prompt.dismiss());
  await signOut(admin);
  await confirm(admin, "Discard and sign out");
  await expect(heading(admin)).toHaveText("Sign in");
  expect(await backupsIn(admin)).toEqual([]);
});

test("the account page's forms ask too, and unsaved work can be kept", async ({ admin, edit, context }) => {
  await typeUnsaved(admin, edit);
  const second = await context.newPage();
  await openList(second, "/admin/account");
  await button(second, "Sign out everywhere").click();
  await confirm(second, "Cancel");
  await button(second, "Sign out").click();
  await confirm(second, "Keep them and sign out");
  await expect(second.getByText("You are signed out.")).toBeVisible();
  await expect(heading(admin)).toHaveText("Sign in");
  expect(await backupsIn(second)).not.toEqual([]);
});

for (const [screen, address, leave] of [
  ["a role", "/admin/roles/admin/writer", signOut],
  ["the account page", "/admin/account", (page) => button(page, "Sign out").click()],
]) {
  test(`Sign out asks once before it drops the changes to ${screen}`, async ({ admin }) => {
    const questions = [];
    admin.on("dialog", (prompt) =>
      questions.push(prompt.message()) > 1 ? prompt.accept() : prompt.dismiss(),
    );
    await openList(admin, address);
    await textbox(admin, "Name").fill("Scribe");
    await leave(admin);
    await expect.poll(() => questions).toEqual(["Your changes are not saved. Leave without saving them?"]);
    await expect(textbox(admin, "Name")).toHaveValue("Scribe");
    await leave(admin);
    await expect(heading(admin)).toHaveText("Sign in");
    expect(questions).toHaveLength(2);
  });
}
