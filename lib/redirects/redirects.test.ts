import { defineEntity, field, redirects } from "footlight";
import { expect } from "vitest";
import { newId } from "#lib/content/ids";
import { visit } from "#lib/pages/visit";
import { anonymous } from "../../test/authors";
import { test } from "../../test/database-test";
import { deskWith } from "../../test/model";
import { addRedirect } from "./add";

async function open(author, home) {
  const desk = deskWith(author, {}, { modules: [...author.model.modules.values(), redirects] });
  const about = await desk.page(home, "About");
  await desk.publishAll(home);
  return {
    ...{ desk, about },
    add: (from, to, more = {}) =>
      desk.add("redirect", { from, to: to.includes("/") ? { url: to } : { entry: to }, ...more }),
    async go(address, root = author.root) {
      const { status, location = "" } = await visit(
        { ...desk.caller, root, actor: anonymous, stage: "live" },
        new URL(address, "https://any.test"),
      );
      return `${status} ${location}`.trim();
    },
  };
}

test("a redirect leads to an entry wherever it moves, or to an address, however the old one is spelt", async ({
  author,
  home,
}) => {
  const { desk, about, add, go } = await open(author, home);
  await add("https://old.example/%C3%9Cber%20Uns.html/", about);
  await add("/sale", "https://shop.test/?a=1", { isTemporary: true });
  await add("/?p=12&a=1", about);
  await add("/about", "/elsewhere");
  expect(
    await Promise.all(
      ["/über uns.HTML?utm=1", "/sale?b=2", "/?a=1&p=12", "/?p=13", "/about", "/other"].map((path) =>
        go(path),
      ),
    ),
  ).toEqual(["301 /about?utm=1", "302 https://shop.test/?a=1", "301 /about", "200", "200", "404"]);
  await desk.edit(about, {}, { slug: "story" }).then(() => desk.publish(about));
  expect(await go("/cms/über uns.html", { ...author.root, basePath: "/cms" })).toBe("301 /cms/story");
  await desk.remove(about);
  expect([await go("/über uns.html"), await go("/about")]).toEqual(["404", "301 /elsewhere"]);
});

test("one for a website comes before one for all, and an address has one of each", async ({
  author,
  home,
}) => {
  const { desk, add, go } = await open(author, home);
  const website = await desk.website("Other", { domains: ["other.test"] });
  await desk.publish(website);
  await add("/a", "/for-all");
  await add("/a", "/for-other", { website });
  expect([await go("/a"), await go("https://other.test/a")]).toEqual(["301 /for-all", "301 /for-other"]);
  await expect(add("/A/", "/again")).rejects.toThrow("Another redirect already starts at /a.");
  await expect(add("no-slash", "/b")).rejects.toThrow("Enter a path such as /old-page");
});

test("a cycle is refused with its way, also across hosts, through an entry, and when two authors close it together", async ({
  author,
  home,
}) => {
  const { desk, about, add } = await open(author, home);
  await desk.publish(await desk.website("Other", { domains: ["other.test"] }));
  await add("/a", "/b");
  await add("/b", "https://other.test/c");
  await expect(add("/c", "https://any.test/A/")).rejects.toThrow("round and round: /c → /a → /b → /c");
  await expect(add("/self", "/self?again")).rejects.toThrow("round and round");
  await expect(add("/about", about)).rejects.toThrow("round and round");
  await desk.edit(about, {}, { slug: "story" });
  await desk.publish(about);
  await expect(add("/story?z=1", "/about?z=1")).rejects.toThrow("round and round");
  await expect(add("/admin/pages", "/b")).rejects.toThrow("answers at this address itself");
  await add("/out", "https://stranger.test/out");
  expect(
    (await Promise.allSettled([add("/x", "/y"), add("/y", "/x")])).map(({ status }) => status).sort(),
  ).toEqual(["fulfilled", "rejected"]);
});

test("a site's own entity by the name of a built-in one stays its own", async ({ author, home }) => {
  const desk = deskWith(author, {
    entities: ["redirect", "form"].map((key) => defineEntity(key, { fields: { title: field.text() } })),
  });
  await desk.publish(home, await desk.add("redirect"), await desk.add("form"));
  expect((await visit({ ...desk.caller, stage: "live" }, new URL("https://any.test/none?a"))).status).toBe(
    404,
  );
});

test("a redirect from the report is stored only when it is finished, and once", async ({
  author,
  home,
  pool,
}) => {
  const { desk, about, go } = await open(author, home);
  const stored = async () =>
    (await pool.query("select from footlight.entries where type = 'redirect'")).rowCount;
  const writer = {
    ...desk.caller,
    actor: { ...desk.caller.actor, roles: [], grants: ["*:read", "*:create", "*:edit"] },
  };
  for (const caller of [desk.caller, writer])
    await expect(addRedirect(caller, { id: newId(), data: { from: "/old" } })).rejects.toThrow("Fill in");
  expect(await stored()).toBe(0);

  const input = { id: newId(), data: { from: "/old", to: { entry: about } } };
  const saved = { title: "/old", isPublished: true };
  expect(await Promise.all([addRedirect(desk.caller, input), addRedirect(desk.caller, input)])).toEqual([
    saved,
    saved,
  ]);
  expect([await stored(), await go("/old")]).toEqual([1, "301 /about"]);

  const data = { ...input.data, from: "/older" };
  expect(await addRedirect(writer, { id: newId(), data })).toEqual({ title: "/older", isPublished: false });
  await expect(addRedirect(writer, { id: newId(), data })).rejects.toThrow("is waiting to be published");
  expect(await stored()).toBe(2);
});
