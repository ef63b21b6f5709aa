import { ben } from "../test/authors";
import { addAuthor } from "../test/desk";
import { button, choose, open, preview, publish, row, saveState, signIn, textbox } from "./support/admin";
import { expect, test } from "./support/test";

test("two authors see each other, their saves merge, and history compares, previews and restores", async ({
  admin,
  edit,
  browser,
  server,
  visitor,
}) => {
  await addAuthor(server.pool, ben, "another long password");
  const other = await browser.newPage();
  await signIn(other, server.url, { ...ben, password: "another long password" });
  const id = await edit("What’s on");
  await open(other, `${server.url}/admin/pages/${id}`);
  await expect(other.getByRole("status", { name: "Also here" })).toHaveText("Administrator is here too");

  await choose(other, button(other, "Actions for Card").first(), "Move down");
  await expect(saveState(other)).toHaveText("Saved");
  await textbox(admin, "Lead").fill(
    "Everything on our stage is rehearsed, built and painted within a mile of it.",
  );
  await expect(admin.getByRole("status", { name: "Also here" })).toHaveText("Ben is here too");
  await expect(row(admin, "Card").first()).toContainText("Windfall");
  await expect(textbox(other, "Lead")).toHaveValue(/a mile/);
  await other.close();
  await publish(admin);

  await choose(admin, button(admin, "More actions"), "History");
  const versions = admin.getByRole("list", { name: "Versions" }).getByRole("listitem");
  await expect(versions).toHaveText([
    /^AdministratorDraftLive.*LeadPublished by/,
    /^Ben.*Main › Card/,
    /first version/,
  ]);
  await versions.last().getByRole("link", { name: "Compare with this version" }).click();
  const changes = admin.getByRole("list", { name: "Changes" });
  await expect(changes.getByRole("heading")).toHaveText(["Lead Changed", "Main › Card Moved"]);
  await expect(changes.locator("del, ins")).toHaveText(["hundred yards", "mile"]);

  await versions.last().getByRole("link").first().click();
  await expect(admin.getByRole("heading", { name: "The first version" })).toBeVisible();
  await admin.getByRole("link", { name: "Preview" }).click();
  await expect(preview(admin).locator("main")).toContainText("a hundred yards");
  await button(admin, "Restore this version").click();
  await expect(textbox(admin, "Lead")).toHaveValue(/a hundred yards/);
  expect((await visitor("/whats-on")).body).toContain("a mile");
});
