import { addUser, link, signInAs, takeMail } from "./support/accounts";
import { button, confirm, dialog, open, openList, tab, textbox } from "./support/admin";
import { expect, test } from "./support/test";

test("a writer asks, a reviewer comments and sends back, then approves, and only that version is published", async ({
  admin,
  other: writer,
  desk,
  server,
  edit,
  visitor,
}) => {
  await openList(admin, "/admin/reviews?tab=rules");
  await admin.getByText("Posts", { exact: true }).click();
  await expect(admin.getByRole("checkbox", { name: "Posts" })).toBeChecked();
  await signInAs(writer.request, await addUser(desk, "admin", "Wes", "writer"));
  const {
    rows: [{ id, slug }],
  } = await server.pool.query(
    "select entry_id as id, slug from footlight.heads where stage = 'live' and slug = 'casting-three-sisters'",
  );
  async function ask(title) {
    await textbox(writer, "Title").fill(title);
    await button(writer, "Ask for approval").click();
    await confirm(writer, "Ask");
    await expect(button(writer, "Waiting for approval")).toBeDisabled();
    await openList(admin, (await takeMail(server, "ada@example.org", "Wes asks you to review")).link);
  }
  await open(writer, `/admin/entries/${id}`);
  await ask("Casting three brothers");
  await expect(admin.getByRole("list", { name: "Changes" }).getByRole("insertion")).toContainText("brothers");
  await button(admin, "Send back…").click();
  await textbox(dialog(admin), "Note").fill("They are sisters.");
  await confirm(admin, "Send back");
  await takeMail(server, "wes@example.org", "");

  await edit("Casting three brothers");
  await textbox(admin, "Title").hover();
  await button(admin, "Add a comment").click();
  await textbox(admin, "New comment").fill("See the play.");
  await button(admin, "Comment").click();
  await expect(admin.getByRole("article", { name: "Title" })).toContainText("See the play.");

  await open(writer, `/admin/entries/${id}`);
  await expect(writer.getByRole("alert").filter({ hasText: "They are sisters." })).toBeVisible();
  await button(writer, "1 open comment").click();
  await button(writer, "Resolve").click();
  await expect(writer.getByText("1 resolved")).toBeVisible();
  await tab(writer, "General");
  await ask("Three sisters, cast");
  await button(admin, "Approve…").click();
  await confirm(admin, "Approve");
  await expect(dialog(admin)).toBeHidden();
  await link(admin, "Open").click();
  await button(admin, "Publish").click();
  await expect.poll(async () => (await visitor(`/blog/${slug}`)).body).toContain("Three sisters, cast");
  await textbox(admin, "Title").fill("A later edit");
  await expect(button(admin, "Ask for approval")).toBeVisible();
});
