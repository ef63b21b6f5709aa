import { expect } from "vitest";
import { ben } from "../../test/authors";
import { test } from "../../test/database-test";
import { deskFor } from "../../test/desk";
import { readDashboard } from "./dashboard";
import { searchEntries } from "./search-entries";

const titles = (found) => found.map(({ title }) => title);

test("my drafts are what I have worked on since it was last published", async ({ author, desk, home }) => {
  const other = deskFor({ ...author, actor: ben });
  const [shared, published] = [await desk.page(home, "Shared"), await desk.page(home, "Published")];
  await desk.publish(home, published);
  await other.edit(shared, { title: "Shared with Ben" });
  await other.edit(published, { title: "Changed by Ben" });
  const { mine, recent } = await readDashboard(author, {});
  expect([titles(mine), titles(recent)]).toEqual([
    ["Shared with Ben"],
    ["Changed by Ben", "Shared with Ben", "Home"],
  ]);
});

test("a search finds every type, the closest title first, and takes its text as text", async ({
  author,
  desk,
  home,
}) => {
  for (const title of ["Café", "The café", "Café menu"]) await desk.page(home, title);
  await desk.upload("100% cafe.txt", "x");
  expect(titles(await searchEntries(author, { text: "cafe" }))).toEqual([
    "Café",
    "Café menu",
    "100% cafe",
    "The café",
  ]);
  expect(titles(await searchEntries(author, { text: "%\0" }))).toEqual(["100% cafe"]);
});

test("a list of the dashboard says that it is cut short, and can show more", async ({
  author,
  desk,
  home,
}) => {
  for (let number = 1; number <= 11; number++) await desk.page(home, `Page ${number}`);
  const first = await readDashboard(author, {});
  expect([first.mine.length, first.cutShort]).toEqual([10, ["mine", "recent"]]);
  const longer = await readDashboard(author, { expanded: "mine", limit: "20" });
  expect([longer.mine.length, longer.recent.length, longer.cutShort]).toEqual([12, 10, ["recent"]]);
});
