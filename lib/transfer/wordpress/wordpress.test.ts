import { expect } from "vitest";
import { plainText } from "#lib/fields/rich-text/document";
import { richTextToHtml } from "#lib/fields/rich-text/html/to-html";
import { unpublish } from "#lib/publishing/unpublish";
import { countsOf, linesOf } from "../../../test/imports";
import { test } from "../../../test/wordpress";
import { wxr, wxrItem } from "../../../test/wxr";

const page = (id, slug, more = {}) => ({
  id,
  type: "page",
  title: slug,
  slug,
  link: `https://old.example/${slug}/`,
  ...more,
});
const term = (domain, slug, name = slug) =>
  `<category domain="${domain}" nicename="${slug}">${name}</category>`;
const menuItem = (id, order, meta, title = "") => ({
  ...{ id, title, type: "nav_menu_item", menu_order: order, more: term("nav_menu", "main", "Main") },
  meta: Object.fromEntries(Object.entries(meta).map(([key, value]) => [`_menu_item_${key}`, value])),
});

const SITE = wxr(
  "<wp:author><wp:author_login>ann</wp:author_login><wp:author_display_name>Ann Lee</wp:author_display_name></wp:author>",
  "<wp:category><wp:category_nicename>rye</wp:category_nicename><wp:category_parent>bread</wp:category_parent><wp:cat_name>Rye</wp:cat_name></wp:category>",
  "<wp:category><wp:category_nicename>bread</wp:category_nicename><wp:cat_name>Bread &amp;amp; buns</wp:cat_name></wp:category>",
  page(3, "ovens", { post_parent: 2, menu_order: 2, link: "https://old.example/blog/ovens/" }),
  page(4, "%d1%85%d0%bb%d0%b5%d0%b1", { post_parent: 2, menu_order: 1, title: "Хлеб" }),
  page(2, "blog"),
  page(5, "secret", { status: "private" }),
  page(6, "open", { post_parent: 5 }),
  {
    ...{ id: 10, slug: "first", title: "Salt &amp;amp; &lt;em>time&lt;/em>", meta: { _wp_old_slug: "1st" } },
    content:
      '<a href="http://www.old.example/blog/ovens/#top">Ovens</a>, <a href="/?p=11">next</a>, <a href="/gone/">gone</a>',
    more: `<dc:creator>ann</dc:creator><excerpt:encoded>In short</excerpt:encoded>${term("category", "rye") + term("category", "bread") + term("post_tag", "new", "New")}<wp:comment/>`,
  },
  { id: 11, more: "<dc:creator>stranger</dc:creator>" },
  { id: 12, status: "future", utc: "2099-01-01 09:00:00" },
  { id: 13, status: "draft", slug: "", title: "", link: "https://old.example/?p=13" },
  { id: 14, post_password: "hush" },
  { id: 15, type: "product" },
  menuItem(21, 2, { type: "custom", url: "https://else.example/", menu_item_parent: 20 }, "Else"),
  menuItem(20, 1, { type: "post_type", object_id: 3 }),
);

test("pages keep their tree, posts their details, links their targets and addresses their meaning", async ({
  load,
  all,
  answer,
  pool,
}) => {
  const planned = await load(SITE, { publish: true, isDryRun: true });
  expect([await all("post"), await all("category")]).toEqual([[], []]);
  const report = await load(SITE, { publish: true });
  expect(report).toEqual({ ...planned, isDryRun: false });
  expect(countsOf(report)).toMatchObject({
    page: { created: 5, published: 4 },
    post: { created: 5, published: 2, scheduled: 1 },
    category: { created: 2 },
    tag: { created: 1 },
  });
  expect(linesOf(report.notes)).toEqual(
    expect.arrayContaining([
      'Page "blog" (2): The slug "blog" is already used by "Blog" under Home. It got "blog-2".',
      'Page "open" (6): Its parent "secret" was not public, so it was put further up.',
      'Post "Salt & time" (10): Comments that were left out: 1.',
      'Post "Salt & time" (10): The link to "/gone/" still leads to the old site.',
      'Product "Item 15" (15): The site maps nothing to the type "product", so it was left out.',
    ]),
  );
  const [pages, [first, next, ...rest], [bread, rye]] = [
    await all("page"),
    await all("post"),
    await all("category"),
  ];
  const children = pages.filter(({ parent }) => parent === pages.find(({ slug }) => slug === "blog-2").id);
  expect(children.map(({ slug }) => slug)).toEqual(["хлеб", "ovens"]);
  expect(first.data).toMatchObject({
    title: "Salt & time",
    date: "2020-05-17",
    byline: "Ann Lee",
    summary: "In short",
    category: rye.id,
    moreCategories: [bread.id],
    tags: [(await all("tag"))[0].id],
  });
  expect([bread.title, rye.data.above, next.data.byline, rest[1].title]).toEqual([
    "Bread & buns",
    bread.id,
    "stranger",
    "(no title)",
  ]);
  expect(richTextToHtml(first.data.body)).toBe(
    `<p><a href="entry:${children[1].id}">Ovens</a>, <a href="entry:${next.id}">next</a>, <a href="https://old.example/gone/">gone</a></p>`,
  );
  expect((await all("menu"))[0].data.items).toMatchObject([
    {
      label: "ovens",
      link: { entry: children[1].id },
      items: [{ label: "Else", link: { url: "https://else.example/" } }],
    },
  ]);
  const addresses = {
    "/2020/05/first/": "/blog/first",
    "/2020/05/1st/": "/blog/first",
    "/?p=10": "/blog/first",
    "/blog/ovens/": "/blog-2/ovens",
    "/open": 200,
    "/blog": 200,
    "/secret": 404,
    "/blog/item-12": 404,
    "/blog/item-14": 404,
  };
  for (const [path, expected] of Object.entries(addresses)) expect(await answer(path), path).toBe(expected);
  expect((await pool.query("select run_at from footlight.plans where state = 'scheduled'")).rows).toEqual([
    { run_at: new Date("2099-01-01T09:00:00Z") },
  ]);
});

test("an import that is interrupted at any step, and run again, makes nothing twice", async ({
  load,
  pool,
}) => {
  const count = async () =>
    (
      await pool.query(
        "select (select count(*) from footlight.heads) as heads, (select count(*) from footlight.revisions) as revisions, (select count(*) from footlight.plans) as plans",
      )
    ).rows;
  const whole = countsOf(await load(SITE, { publish: true, isDryRun: true }));
  let steps = 0;
  for (let isDone = false; !isDone; steps++) {
    let left = steps;
    const onProgress = () => {
      if (left-- === 0) throw new Error("Interrupted.");
    };
    isDone = await load(SITE, { publish: true, onProgress }).then(
      Boolean,
      (error) => void expect(error.message).toBe("Interrupted."),
    );
  }
  const before = await count();
  const again = countsOf(await load(SITE, { publish: true }));
  expect([steps > 4, await count()]).toEqual([true, before]);
  expect(again).toEqual(
    Object.fromEntries(
      Object.entries(whole).map(([type, { created, scheduled }]) => [
        type,
        { unchanged: created, scheduled },
      ]),
    ),
  );
});

test("a later export updates what no author has touched, and another site with the same ids is no repeat", async ({
  load,
  site,
  all,
}) => {
  const items = (content) => wxr(...[1, 2, 3, 4].map((id) => ({ id, content })));
  await load(items("Early"));
  expect(countsOf(await load(items("Early"), { publish: true })).post).toEqual({
    unchanged: 4,
    published: 4,
  });
  const [, edited, deleted, withdrawn] = await all("post");
  await site.edit(edited.id, { summary: "Mine" });
  await site.remove(deleted.id);
  await unpublish(site.caller, { ids: [withdrawn.id] });
  const report = await load(items("Late"), { publish: true });
  expect(countsOf(report).post).toEqual({ updated: 2, unchanged: 2, published: 1 });
  expect((await all("post", "live")).map(({ data }) => plainText(data.body))).toEqual(["Late", "Early"]);
  expect(countsOf(await load(wxr({ id: 1, slug: "other", title: "Other" }))).post).toEqual({ created: 1 });
});

test("schedules follow a later export, and a draft stays one entry when it gets its slug", async ({
  load,
  all,
  pool,
  answer,
}) => {
  const future = (id, year = 2098) => ({ id, status: "future", utc: `${year}-01-01 00:00:00` });
  await load(
    wxr(future(1), future(2), future(3), { id: 4 }, { id: 5, status: "draft", slug: "", title: "Working" }),
    { publish: true },
  );
  const later = wxr(
    { id: 1, status: "draft" },
    future(2, 2099),
    { id: 3 },
    { id: 4, status: "private" },
    { id: 5, title: "Final" },
  );
  const [planned, report] = [
    await load(later, { publish: true, isDryRun: true }),
    await load(later, { publish: true }),
  ];
  expect(report).toEqual({ ...planned, isDryRun: false });
  expect((await pool.query("select run_at from footlight.plans")).rows).toEqual([
    { run_at: new Date("2099-01-01") },
  ]);
  expect((await all("post", "live")).map(({ title }) => title)).toEqual(["Item 3", "Item 4", "Final"]);
  expect(await answer("/2020/05/item-3/")).toBe("/blog/item-3");
  expect(linesOf(report.notes).join()).toMatch(/Item 1.*no longer scheduled.*Item 4.*is published here/);
});

test("a draft gives way to a public slug, a title keeps its brackets, and another site's address stays that site's", async ({
  load,
  all,
}) => {
  await load(
    wxr(
      { id: 1, status: "draft", slug: "", title: "Prices" },
      {
        id: 2,
        slug: "prices",
        title: "The &lt;script&gt; tag and List&lt;B&gt;",
        content: '<a href="https://partner.example/">Partner</a>',
      },
      { id: 3, link: "https://partner.example/offer" },
      menuItem(4, 1, { type: "post_type", object_id: 1 }),
    ),
  );
  const [draft, { slug, title, data }] = await all("post");
  expect([draft.slug, slug, title, (await all("menu"))[0].data.items]).toEqual([
    "prices-draft",
    "prices",
    "The <script> tag and List<B>",
    [],
  ]);
  expect(richTextToHtml(data.body)).toContain('href="https://partner.example/"');
  expect((await all("redirect")).map((one) => one.data.from)).not.toContain("/offer");
});

test("repeated and missing ids, cycles, stray characters and loose markup cost no item", async ({
  load,
  all,
}) => {
  const untidy = `<b>Warning</b>: a server's words<br>\n${wxr(
    { id: 1, slug: "same", title: "One" },
    { id: 1, slug: "same", title: "Two" },
    { id: 1, slug: "same", title: "Two" },
    { id: 2, slug: "same-2" },
    { id: null, slug: "", title: "Fish & chips&nbsp;\x01&#x8;", date: "0000-00-00 00:00:00", utc: null },
    { id: null, slug: "%f0%9f%8d%9e", title: "Emoji" },
    wxrItem({ id: 3 }).replace("<![CDATA[]]>", "<p>Not <b>escaped<br></b></p>"),
    page(7, "hen", { post_parent: 8 }),
    page(8, "egg", { post_parent: 7 }),
    page(9, "admin", { post_parent: 99, title: "x".repeat(201) }),
  )}`;
  const report = await load(untidy, { publish: true });
  expect([report.errors, countsOf(report).post, countsOf(report).page]).toEqual([
    [],
    { created: 6, published: 6 },
    { created: 3, published: 3 },
  ]);
  expect((await all("post")).map(({ slug, title }) => `${slug} ${title}`)).toEqual([
    "same One",
    "same-3 Two",
    "same-2 Item 2",
    "fish-chips Fish & chips",
    "emoji Emoji",
    "item-3 Item 3",
  ]);
  expect(richTextToHtml((await all("post"))[5].data.body)).toBe("<p>Not <b>escaped</b></p>");
  expect((await all("page")).map(({ slug }) => slug)).toEqual(
    expect.arrayContaining(["admin-2", "hen", "egg"]),
  );
  expect(countsOf(await load(untidy)).post).toEqual({ unchanged: 6 });
});

test.for([
  [
    "implied paragraphs",
    "One\ntwo<br />\nthree\n\n<em>Four\n\nfive</em>\n<ul>\n<li>Six</li>\n</ul>\n<!--more-->Seven",
    "<p>One<br>two<br>three</p><p><i>Four</i></p><p><i>five</i></p><ul><li><p>Six</p></li></ul><p>Seven</p>",
  ],
  [
    "blocks",
    '<!-- wp:heading --><h1>A\nB</h1><!-- /wp:heading --><!-- wp:block {"ref":2} /--><!-- wp:archives /-->',
    "<h2>A B</h2><p>Shared</p>",
    'The block "archives"',
  ],
  [
    "scripts",
    '<script>alert(1)</script><a href="javascript:alert(1)" onclick="x">A</a><img src=x onerror=alert(1)><svg onload=x></svg>',
    "<p>A</p>",
    "A <script> element was removed.",
  ],
  [
    "embeds",
    'https://video.example/1\n\n<iframe src="//maps.example/2"></iframe>',
    '<p><a href="https://video.example/1">https://video.example/1</a></p><p><a href="https://maps.example/2">https://maps.example/2</a></p>',
    "became a link",
  ],
  [
    "a link that shows its address",
    'See <a href="https://a.example/x">https://a.example/</a> here',
    '<p>See <a href="https://a.example/x">https://a.example/</a> here</p>',
  ],
  [
    "unknown shortcodes",
    '[box title="Hours"]Nine [sic][/box] [map id=3] [[gallery]] <code>[gallery]</code>',
    "<p>Hours</p><p>Nine [sic] [map id=3] [gallery] <code>[gallery]</code></p>",
    "has no equivalent. What it encloses was kept.",
  ],
  [
    "an address within a sentence",
    "See <b>https://a.example/</b> here",
    "<p>See <b>https://a.example/</b> here</p>",
  ],
  [
    "a pattern with a text of its own, and one that is not public",
    '<!-- wp:block {"ref":2,"content":{"A":{"content":"Own"}}} /--><!-- wp:block {"ref":3} /-->',
    "<p>Shared</p><p>Own</p>",
    "is not public",
  ],
  ["footnotes", "<!-- wp:footnotes /-->", "<ol><li><p>Ibid.</p></li></ol>"],
  ["a highlighter's code", "[php]<?php echo 1; ?>[/php] [sql]", "<pre>&lt;?php echo 1; ?></pre><p>[sql]</p>"],
  [
    "a shortcode's own words",
    '[quote author="Jane" url="https://a.example/" colour="red"]Good[/quote]',
    '<p>Jane</p><p><a href="https://a.example/">https://a.example/</a></p><p>Good</p>',
    "has no equivalent",
  ],
  [
    "hidden text and text in a gallery",
    '<p style="display:none">Spam</p><div class="wp-block-gallery"><p>Views</p></div>',
    "<p>Views</p>",
    'hidden was left out: "Spam"',
  ],
  ["code", "[code]a < b\n\n[x][/code]<pre>1\n\n2</pre>", "<pre>a &lt; b\n\n[x]</pre><pre>1\n\n2</pre>"],
  [
    "a caption without its picture",
    '[caption width="3"]<img src="/a.jpg"> A <b>cat</b>[/caption]',
    "<p><i>A </i><i><b>cat</b></i></p>",
    'The picture "a.jpg" is missing',
  ],
  [
    "forms",
    "<form><label>Name</label><select><option>A<option>B</select><textarea>C</textarea></form>",
    "<p>Name</p><p>A</p><p>B</p><pre>C</pre>",
    "A form has no equivalent",
  ],
])("content with %s keeps its text", async ([, content, html, note], { load, all }) => {
  const report = await load(
    wxr(
      { id: 1, content, meta: { footnotes: '[{"content":"Ibid."}]' } },
      { id: 2, type: "wp_block", content: "<p>Shared</p>" },
      { id: 3, type: "wp_block", status: "draft", content: "Secret" },
    ),
    {
      publish: true,
    },
  );
  expect(richTextToHtml((await all("post", "live"))[0].data.body)).toBe(html);
  const notes = report.notes.filter(({ entry }) => entry).map(({ message }) => message);
  expect(notes).toEqual(note ? expect.arrayContaining([expect.stringContaining(note)]) : []);
});

test.for([
  [
    "entities",
    wxr({ id: 1, title: "&a;" }).replace(
      "<rss",
      '<!DOCTYPE rss [<!ENTITY a SYSTEM "file:///etc/hostname">]><rss',
    ),
    "declares XML entities",
  ],
  ["no end", wxr({ id: 1 }, { id: 2 }).slice(0, -40), "cut off"],
  ["a feed", "<rss><channel><item><title>News</title></item></channel></rss>", "not a WordPress export"],
  ["a page", "<!doctype html><p>Sign in", "not a WordPress export"],
  ["a later version", wxr().replace(">1.2<", ">2.0<"), 'WXR "2.0"'],
  ["endless nesting", wxr("<a>".repeat(400)), "nested more than 300 deep"],
])("a file with %s is refused before anything is written", async ([, content, message], { load, all }) => {
  await expect(load(content)).rejects.toThrow(message);
  expect(await all("post")).toEqual([]);
});

test("an item that is too large is an error of its own", async ({ load, all }) => {
  const report = await load(wxr({ id: 1, content: "word ".repeat(1_100_000) }, { id: 2 }), { publish: true });
  expect(linesOf(report.errors)).toEqual([
    expect.stringMatching(/^Post "Item 1" \(1\): It was left out. .*5 MB/),
  ]);
  expect(await all("post", "live")).toMatchObject([{ slug: "item-2" }]);
});
