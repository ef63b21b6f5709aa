import { once } from "node:events";
import { mkdir, symlink, writeFile } from "node:fs/promises";
import { createServer } from "node:http";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import sharp from "sharp";
import { expect, onTestFinished } from "vitest";
import { richTextToHtml } from "#lib/fields/rich-text/html/to-html";
import { countsOf, linesOf } from "../../../../test/imports";
import { test } from "../../../../test/wordpress";
import { wxr } from "../../../../test/wxr";
import { downloadSource } from "./fetch-file";

const picture = await sharp({ create: { width: 8, height: 8, channels: 3, background: "red" } })
  .png()
  .toBuffer();

async function serveMedia() {
  const asked = [];
  const server = createServer(({ url }, response) => {
    asked.push(url);
    const name = url.split("/").at(-1);
    const location = {
      "moved.png": "/cat.png",
      "loop.png": url,
      "sneaky.png": `http://127.0.0.2:${server.address().port}/cat.png`,
    }[name];
    if (location) response.writeHead(302, { location }).end();
    else if (name === "stalls.png") response.writeHead(200).write("half");
    else if (name !== "silent.png")
      response.writeHead(name === "gone.png" ? 404 : 200).end(name === "broken.png" ? "no picture" : picture);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return { asked, uploads: `http://127.0.0.1:${server.address().port}/wp-content/uploads` };
}

const attachment = (id, url, more = {}) => ({
  id,
  type: "attachment",
  status: "inherit",
  title: `File ${id}`,
  attachment_url: url,
  ...more,
});

test("files become assets, pictures and galleries; one that fails is a note, and a later import adds what was skipped", async ({
  load,
  site,
  all,
  answer,
}) => {
  const { asked, uploads } = await serveMedia();
  const content = `Before [caption]<a href="${uploads}/cat.png"><img src="${uploads}/cat-300x200.png" alt="A cat"></a> Asleep[/caption]\n\n[gallery ids="2,1,3"]\n\nAfter <img src="${uploads}/loose.png">`;
  const xml = wxr(
    { id: 10, content, meta: { _thumbnail_id: 2 } },
    { id: 11, status: "draft", content: `<img src="${uploads}/private.png">` },
    attachment(1, `${uploads}/cat.png`),
    attachment(2, `${uploads}/moved.png`, { more: "<excerpt:encoded>Moved</excerpt:encoded>" }),
    ...["gone", "broken", "loop", "sneaky", "private"].map((name, index) =>
      attachment(3 + index, `${uploads}/${name}.png`),
    ),
  );
  const options = { caller: { ...site.caller, allowedRanges: ["127.0.0.1/32"] }, publish: true };
  await load(xml, options);
  await load(xml, { ...options, media: true, isDryRun: true });
  const refused = await load(xml, { media: true });
  expect([asked, countsOf(refused).asset, refused.notes[0].message]).toEqual([
    [],
    { failed: 8 },
    expect.stringContaining("not a public address"),
  ]);

  const report = await load(xml, { ...options, media: true });
  expect([report.errors, countsOf(report).asset, countsOf(report).post]).toEqual([
    [],
    { created: 4, failed: 4, published: 3 },
    { updated: 2, published: 1 },
  ]);
  for (const cause of [
    "gone.png was left out. Its server answered with HTTP 404",
    "broken.png was left out",
    "HTTP 302",
    "127.0.0.2 is not a public address",
  ])
    expect(linesOf(report.notes).join()).toContain(cause);
  const [[cat, moved, loose], [{ data }]] = [await all("asset", "live"), await all("post", "live")];
  expect([cat.data, moved.title, loose.title, data.picture]).toMatchObject([
    { alt: "A cat", file: { width: 8 } },
    "File 2",
    "loose",
    moved.id,
  ]);
  expect(richTextToHtml(data.body)).toBe(`<p>Before</p><img src="entry:${cat.id}"><p><i>Asleep</i></p>`);
  expect(data.sections.below).toMatchObject([
    { type: "album", fields: { pictures: [{ picture: moved.id, caption: "Moved" }, { picture: cat.id }] } },
    { type: "text" },
  ]);
  expect([
    await answer("/wp-content/uploads/cat.png"),
    await answer("/wp-content/uploads/private.png"),
  ]).toEqual([expect.stringContaining(cat.id), 404]);
  asked.length = 0;
  expect(countsOf(await load(xml, { ...options, media: true }))).toMatchObject({
    asset: { unchanged: 4 },
    post: { unchanged: 2 },
  });
  expect(asked.join()).not.toContain("cat.png");
});

test("an uploads folder takes the place of downloads, and nothing outside it is read", async ({
  load,
  all,
  dataDir,
}) => {
  const [uploads, base] = [join(dataDir, "uploads"), "https://old.example/wp-content/uploads"];
  await mkdir(join(uploads, "2020/05"), { recursive: true });
  await writeFile(join(uploads, "2020/05/Käse.png".normalize("NFD")), picture);
  await writeFile(join(dataDir, "outside.png"), picture);
  await symlink(join(dataDir, "outside.png"), join(uploads, "link.png"));
  const xml = wxr(
    attachment(1, `${base}/sites/2/2020/05/K%C3%A4se.png`),
    attachment(2, `${base}/..%2Foutside.png`),
    attachment(3, `${base}/link.png`),
  );
  expect(countsOf(await load(xml, { media: true, uploads })).asset).toEqual({ created: 1, failed: 2 });
  expect(await all("asset")).toMatchObject([{ data: { file: { name: "Käse.png" } } }]);
});

test("a server that is silent or stalls is given up, and after five silences is not asked again", async () => {
  const { asked, uploads } = await serveMedia();
  const source = downloadSource(["127.0.0.1/32"], { silenceMs: 100, wholeMs: 60_000 });
  const take = (name) => source.take(new URL(`${uploads}/${name}`), ({ body }) => buffer(body));
  for (const name of ["stalls.png", ...Array(5).fill("silent.png")])
    await expect(take(name)).rejects.toThrow(/took too long|not asked again/);
  await expect(take("cat.png")).rejects.toThrow("has not answered 5 times");
  expect(asked.join()).not.toContain("cat.png");
});

test("a file of a trashed post stays a draft, a lazy picture is found, and another site's is not taken for this one's", async ({
  load,
  all,
  dataDir,
}) => {
  const [uploads, path] = [join(dataDir, "uploads"), "wp-content/uploads"];
  await mkdir(uploads);
  for (const name of ["a.png", "b.png"]) await writeFile(join(uploads, name), picture);
  const content = `<img src="data:," data-src="https://cdn.old.example/${path}/a.png"><a href="https://other.test/${path}/a.png">Theirs</a>`;
  const xml = wxr(
    { id: 3, content },
    { id: 4, status: "trash" },
    attachment(1, `https://old.example/${path}/a.png`),
    attachment(2, `https://old.example/${path}/b.png`, { post_parent: 4 }),
  );
  await load(xml, { media: true, uploads, publish: true });
  const [live, [{ data }]] = [await all("asset", "live"), await all("post")];
  expect(live).toMatchObject([{ title: "File 1" }]);
  expect(richTextToHtml(data.body)).toBe(
    `<img src="entry:${live[0].id}"><p><a href="https://other.test/${path}/a.png">Theirs</a></p>`,
  );
});
