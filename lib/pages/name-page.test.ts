import { expect } from "vitest";
import { test } from "../../test/database-test";
import { createPage, renamePage } from "./name-page";

test.for([" ", "x".repeat(201)])(
  "a title that Publish refuses is refused in the same words",
  async (title, { author, desk, home }) => {
    const refusal = await desk.publish(home, await desk.page(home, title, {}, "a")).catch((error) => error);
    const expected = { problems: [{ path: ["title"], message: refusal.problems[0].message }] };
    await expect(createPage(author, { parent: home, title })).rejects.toMatchObject(expected);
    await expect(renamePage(author, { ...(await desk.based(home)), title })).rejects.toMatchObject(expected);
  },
);

test("the longest title that can be published is taken", async ({ author, desk, home }) => {
  const title = "👩‍👧".repeat(200);
  const { id } = await createPage(author, { parent: home, title });
  await desk.publish(home, id);
  expect((await desk.live(id)).title).toBe(title);
});

test("a slug with spaces is tidied", async ({ author, desk, home }) => {
  const { id, slug } = await createPage(author, { parent: home, title: "About", slug: "About  Us" });
  expect(slug).toBe("about-us");
  expect(
    await renamePage(author, { ...(await desk.based(id)), title: " Story ", slug: " Our story " }),
  ).toMatchObject({ slug: "our-story", data: { title: "Story" } });
});

test("a stale rename keeps the slug that was changed since, and refuses a clash of titles", async ({
  author,
  desk,
  home,
}) => {
  const based = await desk.based(await desk.page(home, "About"));
  const base = { title: "About", slug: "about" };
  const rename = (change) => renamePage(author, { ...based, ...base, ...change, base });
  await rename({ slug: "story" });
  expect(await rename({ title: "Story" })).toMatchObject({ slug: "story", data: { title: "Story" } });
  await expect(rename({ title: "Tale" })).rejects.toThrow("“Title” was changed to “Story”");
});
