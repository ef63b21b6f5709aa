import { defineDetailLayout, defineEntity, field, richTextFromHtml } from "footlight";
import { SaxesParser } from "saxes";
import { expect } from "vitest";
import { restrict } from "#lib/access/restrict";
import { translate } from "#lib/translations/translate";
import { deskFor } from "../../test/desk";
import { serveFront } from "../../test/front";
import { article, modelWith, noteBlock, view } from "../../test/model";
import { soon, test } from "../../test/stages";
import { MissTally } from "./misses";
import { findBrokenLinks, listMisses } from "./reports";
import { URLS_PER_FILE } from "./sitemap";

const post = defineEntity("post", {
  ...{ localized: true, slug: { unique: true }, feed: { date: "day", summary: "text", limit: 2 } },
  fields: { title: field.text(), day: field.date(), text: field.text(), body: field.richText() },
});
const layout = defineDetailLayout("post", { label: "Post", entity: post, sections: {}, view });
const model = modelWith({ entities: [post], layouts: [article, layout] }, { locales: ["en", "de"] });

/** The text of each element with this name. Malformed XML throws. */
function textsIn(xml, name) {
  const [texts, parser] = [[], new SaxesParser()];
  let open;
  parser.on("opentag", (tag) => (open = tag.name));
  parser.on("closetag", () => (open = undefined));
  parser.on("text", (text) => open === name && texts.push(text));
  parser.write(xml).close();
  return texts;
}

async function open(author) {
  const desk = deskFor({ ...author, model });
  const home = await desk.website("Home", { domains: ["127.0.0.1"] });
  const blog = await desk.page(home, "Blog");
  const template = await desk.page(blog, "Template", { layout: "post" });
  await desk.publishAll(home);
  const { visitor, signedIn, origin } = await serveFront(author.pool, desk.caller);
  const read = async (path, as = visitor) => (await (await as(path)).text()).replaceAll(origin, "");
  return { desk, home, blog, template, read, visitor, signedIn };
}

test("a sitemap has a website's open pages and detail pages, with their languages, and nothing else", async ({
  author,
}) => {
  const { desk, home, blog, template, read, signedIn } = await open(author);
  const [closed, first] = [await desk.page(home, "Closed"), await desk.add("post", { title: "First" })];
  for (const [parent, title, data, slug] of [
    [closed, "Below"],
    [home, "Quiet", { noindex: true }],
    [home, "Lost", {}, "_error404"],
    [home, "Ü", {}, "ü"],
  ])
    await desk.page(parent, title, data, slug);
  await desk.publishAll(home, first, await desk.website("Other", { domains: ["other.test"] }));
  await desk.page(home, "Draft").then(() => desk.add("post", { title: "Draft" }));
  await restrict(desk.caller, { id: closed, visitors: [] });
  for (const id of [home, blog, template, first])
    await desk.publish((await translate(desk.caller, { id, locale: "de" })).id);

  const xml = await read("/sitemap.xml", signedIn);
  expect(textsIn(xml, "loc").sort()).toEqual(["/", "/%C3%BC", "/blog", "/blog/first"]);
  expect(xml.match(/<url><loc>\/blog\/first.*/)[0].match(/hreflang="[^"]*" href="[^"]*"/g)).toEqual([
    'hreflang="en" href="/blog/first"',
    'hreflang="de" href="/de/blog/first"',
    'hreflang="x-default" href="/blog/first"',
  ]);
  expect(textsIn(await read("/de/sitemap.xml"), "loc").sort()).toEqual(["/de", "/de/blog", "/de/blog/first"]);
  await desk.edit(home, { robots: "Disallow: /old" }).then(() => desk.publish(home));
  expect(await read("/robots.txt")).toBe(
    "User-agent: *\nDisallow: /admin/\nDisallow: /api/\nDisallow: /old\n\nSitemap: /sitemap.xml\nSitemap: /de/sitemap.xml\n",
  );
});

test("a sitemap is split past 50,000 addresses", async ({ author, pool }) => {
  const { desk, read, visitor } = await open(author);
  await desk.publish(await desk.add("post", { title: "First" }));
  const add = (count) =>
    pool.query(`
    with made as (insert into footlight.entries select gen_random_uuid(), 'post', 'en', null, now() from generate_series(1, ${count}) returning id)
    insert into footlight.heads select (jsonb_populate_record(head, jsonb_build_object('entry_id', id, 'slug', id))).*
    from made, footlight.heads head where slug = 'first' and stage = 'live'; analyze footlight.heads`);
  await add(URLS_PER_FILE - 2);
  expect(textsIn(await read("/sitemap.xml"), "loc")).toEqual(["/sitemap.xml?part=1", "/sitemap.xml?part=2"]);
  expect([
    textsIn(await read("/sitemap.xml?part=2"), "loc").length,
    (await visitor("/sitemap.xml?part=3")).status,
  ]).toEqual([1, 501]);
});

test("a feed has the newest open entries, and their text stays text", async ({ author }) => {
  const { desk, read, visitor } = await open(author);
  const text = "]]></summary><script>&amp;\u0008";
  const ids = await Promise.all(
    [1, 2, 3, 4].map((day) => desk.add("post", { title: `<Day ${day}>`, day: `2026-01-0${day}`, text })),
  );
  await desk.publish(...ids);
  await restrict(desk.caller, { id: ids[3], visitors: [] });
  const xml = await read("/feeds/post.xml");
  expect([textsIn(xml, "title"), textsIn(xml, "summary")[0]]).toEqual([
    ["Home: Posts", "<Day 3>", "<Day 2>"],
    "]]></summary><script>&amp;",
  ]);
  expect(xml).toContain('<link href="/blog/day-3"/><published>2026-01-03T00:00:00.000Z');
  expect([(await visitor("/feeds/page.xml")).status, (await visitor("/blog/feeds/post.xml")).status]).toEqual(
    [501, 501],
  );
});

test("every stage but the last keeps search engines out", async ({ stages }) => {
  const { desk, p, a, level } = await stages({ preview: ["p"], www: ["a"] });
  await desk.publish(await desk.website());
  await level();
  const answers = await Promise.all(
    [p, a].map(async ({ url }) => [
      (await fetch(url)).headers.get("x-robots-tag"),
      await (await fetch(`${url}/robots.txt`)).text(),
    ]),
  );
  expect(answers).toEqual([
    ["noindex", "User-agent: *\nDisallow: /\n"],
    [null, expect.stringContaining("Sitemap:")],
  ]);
});

test("the report names links to what is unpublished or nowhere, with their places", async ({ author }) => {
  const { desk, home, blog } = await open(author);
  const draft = await desk.page(home, "Draft");
  const links = [
    { entry: draft },
    { entry: blog },
    { url: "/blog?x=1" },
    { url: "/gone" },
    { url: "https://other.test/gone" },
    { url: "/admin" },
  ];
  await desk.edit(home, {
    sections: { main: links.map((link, index) => noteBlock(`n${index}`, "See", { link })) },
  });
  await desk.publish(
    home,
    await desk.add("post", {
      title: "Post",
      body: richTextFromHtml('<a href="http://127.0.0.1/lost">Lost</a>'),
    }),
  );
  expect(
    (await findBrokenLinks(desk.caller, {}))
      .map(({ title, place, reason }) => `${title}, ${place}: ${reason}`)
      .sort(),
  ).toEqual([
    "Home, Main › Note › Link: It leads to “Draft”, which is not published.",
    "Home, Main › Note › Link: There is no page at /gone.",
    "Post, Body: There is no page at http://127.0.0.1/lost.",
  ]);
});

test("missing addresses are summed over all servers, stay bounded, and leave the report once they are answered", async ({
  stages,
  pool,
}) => {
  const { desk, caller, a, level } = await stages({ live: ["a"] });
  const home = await desk.website();
  await desk.publish(home).then(() => level());
  function miss(on, paths) {
    const tally = new MissTally(on);
    for (const path of paths) tally.note(home, new URL(path, "http://any.test"));
    return tally.flush();
  }
  await miss(caller, ["/Old/", "/old?token=1", "/other", "/other"]);
  await miss(a.caller, ["/old"]);
  await soon(() => listMisses(caller, {})).toMatchObject([
    { path: "/old", count: 3 },
    { path: "/other", count: 2 },
  ]);
  expect(await listMisses(caller, { limit: 1 })).toMatchObject([{ path: "/old" }]);
  await desk.publish(await desk.page(home, "Other"));
  expect(await listMisses(caller, {})).toMatchObject([{ path: "/old" }]);
  for (let round = 0; round < 6; round++)
    await miss(
      caller,
      Array.from({ length: 300 }, (_, index) => `/junk-${round}-${index}`),
    );
  expect((await pool.query("select count(*)::int, max(count) from footlight.misses")).rows).toEqual([
    { count: 1000, max: 3 },
  ]);
});
