import { addToPlan, namePlan } from "#lib/plans/gather";
import { ben } from "../test/authors";
import { addAuthor } from "../test/desk";
import { png } from "../test/pictures";
import {
  act,
  button,
  choose,
  confirm,
  dialog,
  open,
  openList,
  signIn,
  textbox,
  toast,
} from "./support/admin";
import { expect, test } from "./support/test";

const list = (scope, name) => scope.getByRole("list", { name, exact: true });

test("what goes along is shown, shown again if a colleague types into it, and listed afterwards", async ({
  admin,
  desk,
  visitor,
}) => {
  const top = await desk.page(desk.home, "Tours");
  const towns = [];
  for (const town of "ABCDEFG") towns.push(await desk.page(top, `Town ${town}`));
  await open(admin, "/admin/pages");
  await act(admin, "Tours", "Publish with pages below");
  const links = list(dialog(admin), "Will be newly published").getByRole("link");
  await expect(links).toHaveCount(5);
  await button(dialog(admin), "Show 3 more").click();
  await expect(links).toHaveCount(8);

  await desk.edit(towns[6], { description: "Not ready" });
  await confirm(admin, "Publish");
  await expect(dialog(admin).getByRole("alert")).toContainText("this has not been done");
  await expect(dialog(admin).getByRole("listitem").first()).toContainText(/Town G.*Changed since you looked/);
  expect((await visitor("/tours")).status).toBe(404);
  await confirm(admin, "Publish");
  await button(toast(admin), "Show all").click();
  await expect(list(admin, "In this release").getByRole("listitem")).toHaveCount(8);
});

test("a page can't go out without its parent, which is offered", async ({ admin, desk, edit, visitor }) => {
  await desk.page(await desk.page(desk.home, "Tours"), "Ely");
  await edit("Ely");
  await button(admin, "Publish").click();
  const parent = list(dialog(admin), "Publish too").getByText("Tours", { exact: true });
  await parent.click();
  await expect(dialog(admin).getByRole("alert")).toContainText('"Ely" is under "Tours"');
  await expect(button(dialog(admin), "Publish")).toBeDisabled();
  await parent.click();
  await confirm(admin, "Publish");
  await expect(toast(admin)).toContainText("Published “Ely” and 1 more.");
  expect((await visitor("/tours/ely")).status).toBe(200);
});

test("a release names the pages below one that it unpublishes, and a stale tab undoes no renaming", async ({
  admin,
  desk,
  visitor,
}) => {
  const { id } = await namePlan(desk.caller, { name: "Closing" });
  await addToPlan(desk.caller, { id, ids: [await desk.idOf("Visit")], action: "unpublish" });
  await openList(admin, `/admin/releases/${id}`);
  const going = ["Access", "Questions", "Visit"];
  await expect(list(admin, "Will be unpublished").getByRole("link")).toHaveText(going);

  await namePlan(desk.caller, { id, name: "Winter break" });
  await choose(admin, button(admin, "More actions"), "Rename…");
  await textbox(admin, "Name").fill("Repairs");
  await confirm(admin, "Rename");
  await expect(dialog(admin)).toContainText("was changed to “Winter break”");
  await confirm(admin, "Cancel");

  await button(admin, "Schedule…").click();
  await admin.getByLabel("Date and time").fill("2099-01-01T10:00");
  await confirm(admin, "Schedule");
  await expect(list(dialog(admin), "Will be unpublished").getByRole("link")).toHaveText(going);
  await confirm(admin, "Schedule");
  await expect(admin.getByRole("note")).toContainText("1 Jan 2099");

  await button(admin, "Release now").click();
  await expect(list(dialog(admin), "Will be unpublished").getByRole("link")).toHaveText(going);
  expect((await visitor("/visit/access")).status).toBe(200);
  await confirm(admin, "Release now");
  await expect(button(admin, "Roll back")).toBeVisible();
  expect((await visitor("/visit/access")).status).toBe(404);
});

test("rolling back asks first if published pages would lose something", async ({ admin, desk }) => {
  const file = await desk.upload("Programme.txt", "Words");
  const { number } = await desk.publish(file);
  const about = await desk.idOf("About");
  const card = { id: "card", type: "card", fields: { heading: "Programme", link: { entry: file } } };
  await desk.edit(about, { sections: { main: [card] } });
  await desk.publish(about);
  await openList(admin, `/admin/releases/${number}`);
  await button(admin, "Roll back").click();
  await expect(list(dialog(admin), "Will stay published, and lose a link")).toContainText(
    /About.*“Programme” in/,
  );
  expect(await desk.live(file)).toBeDefined();
  await confirm(admin, "Roll back");
  await expect(toast(admin)).toContainText("Rolled back");
  expect(await desk.live(file)).toBeUndefined();
});

test("a selection is unpublished after one question about all of it", async ({ admin, desk }) => {
  await openList(admin, "/admin/apps/company/team");
  await admin.getByRole("columnheader").first().locator("label").click();
  await choose(admin, button(admin, "Actions"), "Unpublish…");
  await expect(list(dialog(admin), "Will stay published, and lose a link")).toContainText("About");
  await confirm(admin, "Unpublish");
  await expect(toast(admin)).toContainText("Unpublish: done for 3 entries.");
  expect(await desk.live(await desk.idOf("Leadership"))).toBeUndefined();
});

test("a publisher without rights on assets is told that the post's new picture stays behind", async ({
  other,
  desk,
  server,
}) => {
  const id = await desk.idOf("Casting three sisters");
  await desk.edit(id, {
    picture: await desk.upload("Secret plan.png", await png(60, 40), { alt: "A plan" }),
  });
  await server.pool.query(
    "update footlight.roles set grants = '{post:read,post:edit,post:publish}' where id = 'admin:writer'",
  );
  const password = "another long password";
  await addAuthor(server.pool, { ...ben, roles: ["admin:writer"] }, password);
  await signIn(other, server.url, { ...ben, password });
  await open(other, `/admin/entries/${id}`);
  await button(other, "Publish").click();
  await expect(list(dialog(other), "Missing")).toContainText(
    "A hidden entryAsset · used by “Casting three sisters”. Your role may not see it.",
  );
  await confirm(other, "Publish");
  await expect(toast(other)).toContainText("Published “Casting three sisters”.");
});
