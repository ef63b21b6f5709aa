import { addRole, saveRole } from "#lib/access/edit-roles";
import { restrict } from "#lib/access/restrict";
import { decideReview, requestReview } from "#lib/review/review";
import { setApprovalRule } from "#lib/review/rules";
import { png } from "../test/pictures";
import { addUser, link, signInAs } from "./support/accounts";
import {
  button,
  choose,
  confirm,
  dialog,
  hydrated,
  open,
  openList,
  picker,
  section,
  tab,
  textbox,
  toast,
} from "./support/admin";
import { expect, test } from "./support/test";

const tick = (scope, name, role = "checkbox") => scope.getByRole(role, { name, exact: true }).press("Space");

async function upload(page, trigger, name) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), trigger.click()]);
  await chooser.setFiles({ name, mimeType: "image/png", buffer: await png() });
}

test("a role with rights on posts alone is told why, and the role editor offers the rest and asks before it is left", async ({
  admin,
  other: blogger,
  desk,
}) => {
  const made = await addRole(desk.caller, { area: "admin", name: "Blogger" });
  const role = await saveRole(desk.caller, { ...made, grants: ["post:edit"] });
  const key = role.id.split(":")[1];
  const file = await desk.upload("poster.png", await png());
  const body = { type: "doc", content: [{ type: "image", attrs: { asset: file } }] };
  const post = await desk.add("post", { title: "Illustrated", picture: file, body });
  await signInAs(blogger.request, await addUser(desk, "admin", "Bea", key));

  await openList(blogger, "/admin/apps/blog/post");
  await expect(blogger.getByTitle("Your role may not see assets.").first()).toBeVisible();
  await expect(blogger.locator("main img")).toHaveCount(0);
  await open(blogger, `/admin/entries/${post}`);
  await expect(textbox(blogger, "Body").getByRole("img", { name: /hidden from you/ })).toBeVisible();
  await expect(button(blogger, "Picture")).toBeHidden();
  await tab(blogger, "Details");
  await expect(blogger.getByText("Your role may not see, choose or upload assets.")).toBeVisible();
  await expect(button(blogger, "Upload for Picture")).toBeHidden();
  await picker(blogger, "Tags").click();
  await expect(blogger.getByText("Your role may not see tags.")).toBeVisible();

  await openList(admin, "/admin/roles");
  await admin.getByRole("link", { name: /^Blogger/ }).click();
  const offer = section(admin, "Permissions that fields need");
  await expect(offer).toContainText("Read tags Posts: Tags");
  await hydrated(admin);
  await button(offer, "Add all").click();
  await expect(admin.getByRole("checkbox", { name: "Assets: create" })).toBeChecked();

  const asked = [];
  const refuse = (question) => (asked.push(question.type()), question.dismiss());
  admin.on("dialog", refuse);
  await link(admin, "Users").click();
  await admin.evaluate(() => history.back());
  await expect.poll(() => asked).toEqual(["confirm", "confirm"]);
  await expect(admin).toHaveURL(new RegExp(key));
  await admin.close({ runBeforeUnload: true });
  await expect.poll(() => asked).toEqual(["confirm", "confirm", "beforeunload"]);

  await saveRole(desk.caller, { ...role, name: "Renamed meanwhile" });
  await button(admin, "Save").click();
  await expect(admin.getByRole("heading", { name: "Renamed meanwhile" })).toBeVisible();
  await expect(admin.getByRole("checkbox", { name: "Tags: read" })).toBeChecked();
  admin.off("dialog", refuse);
  await tick(admin, "Posts: delete");
  admin.once("dialog", (question) => question.accept());
  await admin.evaluate(() => history.back());
  await expect(admin.getByRole("heading", { name: "Roles" })).toBeVisible();
});

test("an author's own account asks before it is left with changes, and not when it is saved", async ({
  other: writer,
  desk,
}) => {
  await signInAs(writer.request, await addUser(desk, "admin", "Wes", "writer"));
  await openList(writer, "/admin/account");
  const asked = [];
  writer.on("dialog", (question) => (asked.push(question.type()), question.dismiss()));
  await textbox(writer, "Name").fill("Wesley");
  await link(writer, "Dashboard").click();
  await expect.poll(() => asked).toEqual(["confirm"]);
  await textbox(writer, "Name").press("Enter");
  await expect(writer.getByRole("navigation", { name: "Admin" })).toContainText("Wesley");
  expect(asked).toEqual(["confirm"]);
});

test("pictures uploaded into a post under embargo are hidden from others, and the editor shows the embargo", async ({
  admin,
  other: writer,
  desk,
  edit,
}) => {
  await signInAs(writer.request, await addUser(desk, "admin", "Wes", "writer"));
  const id = await desk.add("post", { title: "Merger" });
  await edit("Merger");
  await choose(admin, button(admin, "More actions"), "Access…");
  await tick(dialog(admin), "Only some roles see it", "switch");
  await tick(dialog(admin), "Editor");
  await confirm(admin, "Save");
  await expect(admin.getByRole("note")).toContainText(
    "Under embargo. Only administrators and Editor see this post",
  );
  await button(admin, "Picture").click();
  await upload(admin, button(dialog(admin), "Upload"), "secret-body.png");
  await tab(admin, "Details");
  await upload(admin, button(admin, "Upload for Picture"), "secret-field.png");
  await expect(admin.getByRole("row", { name: "secret-field" })).toBeVisible();
  await expect(admin.getByRole("list", { name: "Uploads" })).toBeHidden();

  await writer.goto("/admin");
  await expect(section(writer, "Recent changes")).not.toContainText("secret");
  await restrict(desk.caller, { id });
  await writer.reload();
  await expect(section(writer, "Recent changes").getByRole("link", { name: /secret/ })).toHaveCount(2);
});

test("a writer makes a tag for a post, and a publisher finds the approved post and publishes it from its review", async ({
  admin,
  other: writer,
  desk,
}) => {
  await setApprovalRule(desk.caller, { subject: "post", isRequired: true });
  await signInAs(writer.request, await addUser(desk, "admin", "Wes", "writer"));
  const picture = await desk.upload("poster.png", await png());
  const id = await desk.add("post", { title: "Tagged", picture });
  await open(writer, `/admin/entries/${id}`);
  await tab(writer, "Details");
  await picker(writer, "Tags").click();
  await expect(writer.getByText("There is nothing to choose yet.")).toBeVisible();
  await writer.keyboard.type("Puppets");
  await expect(writer.getByText("Nothing matches.")).toBeVisible();
  await openList(writer, "/admin/apps/blog/tag");
  await writer.getByText("New tag").click();
  await textbox(writer, "Name").fill("Puppets");
  await expect(writer.getByRole("heading", { name: "Puppets" })).toBeVisible();
  await open(writer, `/admin/entries/${id}`);
  // `open` may have been answered by a request of the editor that was left.
  await hydrated(writer);
  await tab(writer, "Details");
  await picker(writer, "Tags").click();
  await writer.getByRole("option", { name: /^Puppets/ }).click();
  await expect.poll(async () => (await desk.draft(id)).data.tags).toHaveLength(1);

  const review = await requestReview(desk.caller, await desk.based(id));
  await decideReview(desk.caller, { id: review.id, isApproved: true });
  await openList(admin, "/admin/reviews?tab=ready");
  await expect(admin.getByRole("list", { name: "Reviews" })).toContainText("Tagged");
  await link(admin, "Dashboard").click();
  await expect(section(admin, "Ready to publish")).toBeVisible();
  await section(admin, "Ready to publish")
    .getByRole("link", { name: /Tagged/ })
    .click();
  const linked = section(admin, "Goes out with it");
  await expect(linked.getByRole("article", { name: "Puppets" })).toBeVisible();
  await expect(linked.getByRole("img", { name: "Open poster.png" })).toBeVisible();
  await hydrated(admin);
  await button(admin, "Publish").click();
  await dialog(admin)
    .getByRole("button", { name: /^Publish/ })
    .last()
    .click();
  await expect(toast(admin)).toContainText("Published “Tagged”");
  await expect(button(admin, "Publish")).toBeHidden();
  expect(await desk.live(picture)).toBeDefined();
});
