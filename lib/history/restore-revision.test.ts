import { expect } from "vitest";
import { test } from "../../test/database-test";
import { compareAddresses } from "./address";
import { restoreRevision } from "./restore-revision";

const restoreTo = async (desk, { id, revision }, options = {}) =>
  restoreRevision(desk.caller, { ...(await desk.based(id)), revision, ...options });

test("a restored page keeps its current slug, unless the author asks for the old one", async ({
  desk,
  home,
}) => {
  const first = await desk.draft(await desk.page(home, "One"));
  const second = await desk.edit(first.id, { title: "Two" }, { slug: "two" });
  expect(compareAddresses(second, first)).toEqual({ current: "two", earlier: "one" });
  expect(await restoreTo(desk, first)).toMatchObject({ title: "One", slug: "two" });
  const restored = await restoreTo(desk, first, { restoreAddress: true });
  expect([restored.slug, compareAddresses(restored, first)]).toEqual(["one", undefined]);
});

test("asking for an old slug that has been taken is refused, and names its holder", async ({
  desk,
  home,
}) => {
  const first = await desk.draft(await desk.page(home, "One"));
  await desk.edit(first.id, { title: "Two" }, { slug: "two" });
  await desk.page(home, "Newcomer", {}, "one");
  await expect(restoreTo(desk, first, { restoreAddress: true })).rejects.toThrow(
    'already used by "Newcomer"',
  );
});

test("a restored website keeps its domains and its prefix, unless the author asks", async ({
  desk,
  home,
}) => {
  const first = await desk.draft(home);
  const moved = await desk.edit(home, { title: "Moved", domains: ["new.test"], prefix: "en" });
  expect(compareAddresses(moved, first)).toEqual({ current: "new.test/en", earlier: "*" });
  expect((await restoreTo(desk, first)).data).toEqual({ title: "Home", domains: ["new.test"], prefix: "en" });
  expect((await restoreTo(desk, first, { restoreAddress: true })).data).toEqual(first.data);
});
