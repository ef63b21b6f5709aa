import { expect } from "vitest";
import { unpublish } from "#lib/publishing/unpublish";
import { test } from "../../test/database-test";
import { visit } from "./visit";

async function get({ caller: author }, address, basePath = "") {
  const url = new URL(address, "http://any.test");
  const found = await visit({ ...author, stage: "live", root: { origin: url.origin, basePath } }, url);
  return `${found.status} ${found.location ?? found.lineage.at(-1)?.title ?? ""}`.trim();
}

async function publishSlug(desk, id, slug) {
  await desk.edit(id, {}, { slug });
  await desk.publish(id);
}

test("a host goes to its own website, and any other to the one with *", async ({ desk, home }) => {
  const second = await desk.website("Second", { domains: ["second.test", "www.second.test"] });
  await desk.publish(second);
  expect(await get(desk, "/")).toBe("404");
  await desk.publish(home);
  expect(await get(desk, "/")).toBe("200 Home");
  expect(await get(desk, "http://WWW.Second.test.:8080/")).toBe("200 Second");
});

test("a draft and a missing page get the website's not-found page, as does that page's own address", async ({
  desk,
  home,
}) => {
  await desk.publish(home, await desk.page(home, "Lost", {}, "_error404"));
  await desk.page(home, "Secret");
  for (const path of ["/secret", "/a/b/c", "/_error404"]) expect(await get(desk, path)).toBe("404 Lost");
});

test.for(["zażółć", "σχετικά", "会社ガイド", "हमारे-बारे-में"])(
  "the slug %s is found however it is encoded",
  async (slug, { desk, home }) => {
    await desk.publish(home, await desk.page(home, "Found", {}, slug));
    const encoded = encodeURIComponent(slug);
    for (const path of [slug, encoded, encoded.toLowerCase()])
      expect(await get(desk, `/${path}`)).toBe("200 Found");
  },
);

test("another case or Unicode form redirects to the page's own address", async ({ desk, home }) => {
  await desk.publish(home, await desk.page(home, "Found", {}, "café"));
  for (const path of ["/CAFÉ", "/cafe\u0301"])
    expect(await get(desk, `${path}?a=1`)).toBe("301 /caf%C3%A9?a=1");
});

test("after a → b → a, /a answers and /b redirects once", async ({ desk, home }) => {
  const page = await desk.page(home, "A");
  await desk.page(page, "Child");
  await desk.publishAll(home);
  await publishSlug(desk, page, "b");
  expect(await get(desk, "/a/child")).toBe("301 /b/child");
  await publishSlug(desk, page, "a");
  expect([await get(desk, "/a"), await get(desk, "/b"), await get(desk, "/b/child")]).toEqual([
    "200 A",
    "301 /a",
    "301 /a/child",
  ]);
});

test("an address that is several changes old redirects straight to the current one", async ({
  desk,
  home,
}) => {
  const [a, z] = [await desk.page(home, "A"), await desk.page(home, "Z")];
  const child = await desk.page(a, "Child");
  await desk.page(child, "Leaf");
  await desk.publishAll(home);
  await publishSlug(desk, a, "b");
  await desk.move(child, z);
  await publishSlug(desk, child, "kid");
  expect(await get(desk, "/cms/a/child/leaf", "/cms")).toBe("301 /cms/z/kid/leaf");
});

test("a new page takes an old address over, and the addresses below it still redirect", async ({
  desk,
  home,
}) => {
  const old = await desk.page(home, "A");
  await desk.page(old, "Child");
  await desk.publishAll(home);
  await publishSlug(desk, old, "b");
  await desk.publish(await desk.page(home, "New", {}, "a"));
  expect([await get(desk, "/a"), await get(desk, "/a/child")]).toEqual(["200 New", "301 /b/child"]);
});

test("an old address is not found while its page is unpublished, and redirects when it is back", async ({
  author,
  desk,
  home,
}) => {
  const page = await desk.page(home, "A");
  await desk.publishAll(home);
  await unpublish(author, { ids: [page] });
  expect(await get(desk, "/a")).toBe("404");
  await publishSlug(desk, page, "b");
  expect(await get(desk, "/a")).toBe("301 /b");
});

test("a page that moved to another website redirects to that one's main domain", async ({ desk, home }) => {
  const [page, second] = [
    await desk.page(home, "A"),
    await desk.website("Second", { domains: ["second.test"] }),
  ];
  await desk.publishAll(home, second);
  await desk.move(page, second);
  await desk.publish(page);
  expect(await get(desk, "http://any.test:8080/a")).toBe("301 http://second.test:8080/a");
});
