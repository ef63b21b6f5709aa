import { namePlan } from "#lib/plans/gather";
import {
  addUser,
  codeOf,
  enter,
  failure,
  heading,
  link,
  PASSWORD,
  send,
  signInAs,
  takeMail,
} from "./support/accounts";
import {
  act,
  button,
  choose,
  confirm,
  dialog,
  hydrated,
  open,
  openList,
  picker,
  row,
  saveState,
  textbox,
  toast,
} from "./support/admin";
import { expect, test } from "./support/test";

const tick = (scope, name, role = "checkbox") => scope.getByRole(role, { name, exact: true }).press("Space");
const command = (page, label) => choose(page, button(page, "Actions"), label);

test("an invited author gets a new role's rights and no more, and the audit log has it all", async ({
  admin,
  other,
  server,
}) => {
  await openList(admin, "/admin/roles");
  await button(admin, "New role").click();
  await send(dialog(admin), { Name: "Blogger" }, "Create");
  await tick(admin, "Posts: edit");
  await expect(admin.getByRole("checkbox", { name: "Posts: read" })).toBeChecked();
  await button(admin, "Save").click();
  await expect(toast(admin)).toContainText("Saved “Blogger”");

  await link(admin, "Users").click();
  await button(admin, "Invite").click();
  await tick(dialog(admin), "Blogger");
  await send(dialog(admin), { Name: "Bea", Email: "ADA@example.org" }, "Send the invitation");
  await expect(dialog(admin)).toContainText("Another account has this email address.");
  await send(dialog(admin), { Email: "bea@example.org" }, "Send the invitation");
  await expect(admin.getByRole("listitem").filter({ hasText: "Bea" })).toContainText(
    /Blogger.*Never signed in.*Invited/,
  );

  await other.goto((await takeMail(server, "bea@example.org", "You are invited")).link);
  await send(other, { Password: PASSWORD }, "Accept the invitation");
  await expect(other.getByRole("navigation", { name: "Admin" }).getByRole("link")).toHaveText([
    "Dashboard",
    "Blog",
    "Reviews",
    "Releases",
    "Reports",
    "Imports",
    "Trash",
    "View the site",
  ]);
  await hydrated(other);
  await link(other, "Blog").click();
  await expect(button(other, "New post")).toBeHidden();
  await other.getByRole("rowheader", { name: /^Casting/ }).click();
  await textbox(other, "Title").fill("Casting the sisters");
  await expect(saveState(other)).toHaveText("Saved");
  await expect(button(other, "Publish")).toBeHidden();
  await other.getByRole("tab", { name: "Details" }).click();
  await expect(picker(other, "Author")).toContainText("A hidden entry");
  expect((await other.goto("/admin/apps/company/employee")).status()).toBe(403);

  await link(admin, "Audit log").click();
  await send(admin, { "Who, or IP address": "bea" }, "Filter");
  const events = admin.getByRole("list", { name: "Events" }).getByRole("listitem");
  await expect(events).toHaveText([/^Edited: Casting the sisters/, /^Signed in: Bea/, /^Verified: Bea/]);
  await admin.getByLabel("What").selectOption("permissions");
  await send(admin, { "Who, or IP address": "Administrator" }, "Filter");
  await expect(events).toHaveText([
    /^Changed a role: BloggerGranted: edit posts, read posts/,
    /^Made a role/,
  ]);
});

test("an administrator unlocks, forces a password change, edits, disables and deletes a member", async ({
  admin,
  other,
  desk,
}) => {
  const mia = await addUser(desk, "members", "Mia", "member");
  for (let tries = 0; tries < 5; tries++)
    await other.request.post("/members/sign-in", { form: { email: mia.email, password: "guess" } });
  await other.goto("/green-room");
  await enter(other, mia.email);
  await expect(failure(other)).toHaveText("There have been too many attempts. Try again in 15 minutes.");
  await openList(admin, "/admin/users?area=members&search=MIA");
  await link(admin, "Mia").click();
  await command(admin, "Unlock");
  await expect(admin.getByText("Locked", { exact: true })).toBeHidden();
  await command(admin, "Force a password change");
  await expect(admin.getByText("which must be changed")).toBeVisible();
  await enter(other, mia.email);
  await send(
    other,
    { "Current password": PASSWORD, "New password": "salt in the curtains" },
    "Change the password",
  );
  await expect(heading(other)).toHaveText("Green room");

  await command(admin, "Edit the profile…");
  await send(dialog(admin), { Town: "Cley" }, "Save");
  await expect(admin.getByRole("region", { name: "Profile" })).toContainText("Cley");
  await button(admin, "Edit…").click();
  await tick(dialog(admin), "Patron");
  await confirm(admin, "Save");
  await expect(admin.getByText("Member, Patron")).toBeVisible();
  await other.reload();
  for (const [label, code] of [
    ["Mark as not verified", "not-verified"],
    ["Disable", "disabled"],
  ]) {
    await command(admin, label);
    await expect(
      admin
        .locator("header")
        .getByText(/^(Not verified|Disabled)$/)
        .first(),
    ).toHaveText(new RegExp(code.replace("-", " "), "i"));
    await enter(other, mia.email, "salt in the curtains");
    await expect(failure(other)).toHaveAttribute("data-code", code);
  }
  await command(admin, "Delete…");
  await confirm(admin, "Delete");
  await expect(admin.getByText("Nobody yet")).toBeVisible();

  await link(admin, "Admin").click();
  await link(admin, "Administrator").click();
  await button(admin, "Actions").click();
  await expect(admin.getByRole("menuitem", { name: "Disable" })).toBeHidden();
  await admin.getByRole("menuitem", { name: "Delete…" }).click();
  await expect(dialog(admin)).toContainText("This is your own account");
  await confirm(admin, "Delete");
  await expect(dialog(admin)).toContainText("is the last administrator");
});

test("a role requires two-factor, which an editor gives again over unsaved work, and an administrator resets", async ({
  admin,
  other,
  desk,
}) => {
  const eli = await addUser(desk, "admin", "Eli", "editor");
  await signInAs(other.request, eli);
  await openList(admin, "/admin/roles/admin/editor");
  await tick(admin, "Require two-factor sign-in", "switch");
  await button(admin, "Save").click();
  await expect(toast(admin)).toContainText("Saved");

  await other.goto(`/admin/pages/${await desk.idOf("About")}`);
  const secret = (await other.locator("figcaption code").textContent()).replaceAll(" ", "");
  await send(other, { Code: codeOf(secret), "Current password": PASSWORD }, "Turn on two-factor");
  await link(other, "Continue").click();
  await expect(heading(other)).toHaveText("About");
  await open(other, other.url());
  await other.context().clearCookies();
  await textbox(other, "Title").fill("About us");
  await button(other, "Sign in").click();
  await send(dialog(other), { Password: PASSWORD }, "Sign in");
  await send(dialog(other), { Code: codeOf(secret, 1) }, "Sign in");
  await expect(saveState(other)).toHaveText("Saved");

  await openList(admin, `/admin/users/admin/${eli.id}`);
  await command(admin, "Reset two-factor…");
  await confirm(admin, "Reset");
  await expect(toast(admin)).toContainText("Reset two-factor");
  await other.reload();
  await enter(other, eli.email);
  await expect(heading(other)).toHaveText("Set up two-factor sign-in");
});

test("an embargo hides a subtree from other roles, a write limit leaves it to be read, and a restriction holds at once", async ({
  admin,
  other,
  desk,
  visitor,
}) => {
  await signInAs(other.request, await addUser(desk, "admin", "Eli", "editor"));
  await open(admin, "/admin/pages");
  await act(admin, "Visit", "Access…");
  await tick(admin, "Only some roles see it", "switch");
  await tick(admin, "Writer");
  await confirm(admin, "Save");
  await expect(row(admin, "Visit")).toContainText("Restricted");
  await act(admin, "About", "Access…");
  await tick(admin, "Only some roles change it", "switch");
  await tick(admin, "Only for some who are signed in", "switch");
  await tick(admin, "Members");
  await confirm(admin, "Save");
  await expect(row(admin, "About")).toContainText("Restricted");
  expect([(await visitor("/about")).status, (await visitor("/visit")).status]).toEqual([303, 200]);

  await open(other, "/admin/pages");
  await expect(row(other, "Visit")).toBeHidden();
  await row(other, "About").click();
  await expect(other.getByText("Read only")).toBeVisible();
  const hidden = await desk.idOf("Questions");
  for (const screen of ["pages", "entries", "history", "live"]) {
    expect(
      (await other.request.get(`/admin/${screen}/${hidden}`, { maxRedirects: 0 })).status(),
      screen,
    ).toBe(404);
  }
  const plan = await namePlan(desk.caller, { name: "Empty" });
  for (const path of [`/admin/preview/${hidden}`, `/admin/preview/releases/${plan.id}/${hidden}`]) {
    const shows = async ({ request }) =>
      (await (await request.get(path)).text()).includes("What if I am late");
    expect([await shows(other), await shows(admin)], path).toEqual([false, true]);
  }
  expect(await (await other.request.get(`/admin/preview/${desk.home}`)).text()).not.toContain(
    await desk.idOf("Visit"),
  );
});
