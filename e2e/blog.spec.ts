import {
  act,
  addComponent,
  button,
  openList,
  pick,
  picker,
  preview,
  publish,
  tab,
  textbox,
  toast,
} from "./support/admin";
import { expect, test } from "./support/test";

const titles = (page) => page.locator("main article h2");

test("visitors page through the posts, by category too, and read one", async ({ page, baseURL }) => {
  await page.goto("/blog");
  await expect(titles(page)).toHaveCount(4);
  await page.getByRole("link", { name: "Older posts" }).click();
  await expect(titles(page)).toHaveText(["The first read-through", "New seats for row A"]);
  await expect(page.locator("link[rel=canonical]")).toHaveAttribute("href", `${baseURL}/blog?page=2`);
  await page.getByRole("link", { name: "Backstage" }).click();
  await expect(titles(page)).toHaveText(["A staircase that turns", "How to light a fog"]);
  await page.getByRole("link", { name: "How to light a fog" }).click();
  await expect(page).toHaveURL("/blog/how-to-light-a-fog");
  await expect(page).toHaveTitle("How to light a fog");
  await expect(page.locator("meta[property='og:type']")).toHaveAttribute("content", "article");
  await expect(page.locator("main")).toContainText(/By Tomás Álvarez.*See it for yourself/);
});

test("a post is written beside its preview, published, and given a new address", async ({
  admin,
  visitor,
}) => {
  await openList(admin, "/admin/apps/blog/post");
  await button(admin, "New post").click();
  await textbox(admin, "Title").fill("Première night");
  await expect(textbox(admin, "Slug")).toHaveValue("premiere-night");
  await addComponent(admin, "Below the text", "Callout");
  await textbox(admin, "Heading").fill("Only in this post");
  await expect(preview(admin).getByText("Only in this post")).toBeVisible();
  await tab(admin, "Details");
  await pick(admin, picker(admin, "Category"), "News");
  expect((await visitor("/blog/premiere-night")).status).toBe(404);
  await publish(admin);
  expect((await visitor("/blog/premiere-night")).body).toMatch(/News.*Only in this post/);

  await tab(admin, "General");
  await textbox(admin, "Slug").fill("opening");
  await expect(admin.locator("header").getByText("Changed")).toBeVisible();
  await publish(admin);
  expect(await visitor("/blog/premiere-night")).toMatchObject({
    status: 301,
    headers: { location: "/blog/opening" },
  });
});

test("a pinned post leads the list once its move is published", async ({ admin }) => {
  await openList(admin, "/admin/apps/blog/post");
  await act(admin, "New seats for row A", "Pin");
  await button(admin, "Publish the move").click();
  await expect(toast(admin)).toContainText("Published the move");
  await admin.goto("/blog");
  await expect(titles(admin).first()).toHaveText("New seats for row A");
});

test("a post's edits are protected as a page's are", async ({ admin, edit, desk }) => {
  const id = await edit("Casting three sisters");
  await desk.edit(id, { summary: "Their summary" });
  await textbox(admin, "Summary").fill("My summary");
  await expect(admin.getByRole("radiogroup", { name: "Summary" })).toContainText(/My summary.*Their summary/);
});
