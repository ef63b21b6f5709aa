import { asset, content, defineEntity, field, richTextFromHtml } from "footlight";
import { expect } from "vitest";
import { purge } from "#lib/content/purge";
import { listUsers } from "#lib/content/usage";
import { test } from "../../test/database-test";
import { deskWith } from "../../test/model";
import { png } from "../../test/pictures";
import { fileAway, removeFolder, saveFolder } from "./folders";
import { imageAttributes } from "./image-attributes";
import { listAssets } from "./list-assets";
import { removeUnusedFiles } from "./remove-unused";

const show = defineEntity("show", {
  fields: {
    title: field.text(),
    poster: field.image(),
    scripts: field.files({ accept: ["application/pdf", ".CSV"] }),
    body: field.richText({ onDelete: "clear" }),
  },
});

const titles = async (caller, query) =>
  (await listAssets(caller, { order: "title", ...query })).rows.map(({ title }) => title);

test("folders hold assets without changing them, and a search looks in all", async ({ author, desk }) => {
  const [poster, notes] = [
    await desk.upload("Poster.png", await png(), { alt: "A café" }),
    await desk.upload("Notes.txt", "x"),
  ];
  const outer = await saveFolder(author, { name: "Shows" });
  const inner = await saveFolder(author, { name: "Spring", parent: outer.id });
  await desk.publish(poster);
  await fileAway(author, { ids: [poster], folder: inner.id });
  expect((await listAssets(author, { folder: inner.id })).rows).toMatchObject([
    { id: poster, status: "published" },
  ]);
  expect([
    await titles(author, {}),
    await titles(author, { search: "cafe" }),
    await titles(author, { accept: ["image/*"] }),
  ]).toEqual([["Notes"], ["Poster"], []]);

  await expect(saveFolder(author, { name: " shows " })).rejects.toThrow(
    'There is a folder "shows" here already.',
  );
  await expect(saveFolder(author, { ...outer, parent: inner.id })).rejects.toThrow(
    "can't be moved into itself",
  );
  await removeFolder(author, inner);
  expect(await titles(author, { folder: outer.id })).toEqual(["Poster"]);
  await expect(fileAway(author, { ids: [notes], folder: inner.id })).rejects.toThrow(
    "This folder has been deleted",
  );
});

test("an asset whose record can't be read is still listed", async ({ author, desk, pool }) => {
  await desk.upload("Notes.txt", "x");
  await pool.query(`update footlight.heads set data = data || '{"file": 7}'`);
  expect((await listAssets(author, {})).rows).toMatchObject([{ title: "Notes", file: null }]);
});

test("fields take only their types, and show an asset while it is published", async ({ author }) => {
  const desk = deskWith(author, { entities: [show] });
  const [picture, table] = [await desk.upload("a.png", await png()), await desk.upload("cast.csv", "a,b")];
  const id = await desk.add("show", { poster: table, scripts: [picture] });
  await expect(desk.publish(id)).rejects.toMatchObject({
    problems: [{ message: `"cast" can't be chosen here.` }, { message: `"a" can't be chosen here.` }],
  });

  await desk.edit(id, {
    poster: picture,
    scripts: [table],
    body: richTextFromHtml(`<p>A</p><img src="entry:${picture}">`),
  });
  await desk.publish(id);
  const props = async () => (await desk.asCode(() => content.get(show, id), "live")).props;
  expect(await props()).toMatchObject({
    poster: null,
    scripts: [],
    body: { content: [{ type: "paragraph" }] },
  });
  await desk.publish(picture, table);
  const image = { id: picture, width: 600, height: 400 };
  expect(await props()).toMatchObject({
    poster: image,
    scripts: [{ name: "cast.csv" }],
    body: { content: [{}, { attrs: { image } }] },
  });
  expect(
    (await listUsers(desk.caller, { ids: [picture] })).users[0].places.map(({ place }) => place),
  ).toEqual(["Poster", "Body"]);
  await expect(desk.remove(picture)).rejects.toThrow("can't be deleted while it is used");
});

test("sizes stop at the picture's own width, and at twice the width shown", async ({ desk }) => {
  const { id } = await desk.asCode(async () =>
    content.upload({ name: "a.png", body: [await png(1000, 500)] }),
  );
  const { url } = await desk.asCode(() => content.get(asset, id));
  const picture = { url, type: "image/png", width: 1000, height: 500, focus: { x: 50, y: 50 } };
  const widths = (options) =>
    imageAttributes("secret", picture, options)
      .srcSet.match(/\d+w\b(?=,|$)/g)
      .join();
  expect([widths({}), widths({ width: 200 }), widths({ ratio: 1 })]).toEqual([
    "320w,480w,640w,960w,1000w",
    "320w,400w",
    "320w,480w,500w",
  ]);
  expect(
    imageAttributes("secret", { ...picture, type: "image/svg+xml", focus: { x: 0, y: 50 } }, { ratio: 1 }),
  ).toEqual({
    ...{ src: url, width: 500, height: 500 },
    style: { objectFit: "cover", objectPosition: "0% 50%" },
  });
});

test("a file is removed once no revision names it, and it is a day old", async ({ author, desk, pool }) => {
  const [kept, trashed, purged] = [
    await desk.upload("a.txt", "a"),
    await desk.upload("b.txt", "b"),
    await desk.upload("c.txt", "c"),
  ];
  const hashes = await Promise.all(
    [kept, trashed, purged].map(async (id) => (await desk.draft(id)).data.file.hash),
  );
  await desk.remove(trashed, purged);
  await purge(author, { id: purged });
  expect(await removeUnusedFiles(author)).toBe(0);
  await pool.query("update footlight.files set uploaded_at = now() - interval '2 days'");
  expect(await removeUnusedFiles(author)).toBe(1);
  const exists = async (hash) => (await author.media.storage.read(hash))?.body.destroy() !== undefined;
  expect(await Promise.all(hashes.map(exists))).toEqual([true, true, false]);
});

test("renaming a folder from a stale form keeps a move that was made since", async ({ author }) => {
  const shows = await saveFolder(author, { name: "Shows" });
  const { id, ...base } = await saveFolder(author, { name: "Spring" });
  await saveFolder(author, { id, name: "Spring", parent: shows.id, base });
  const rename = (name) => saveFolder(author, { id, name, parent: null, base });
  expect(await rename("Summer")).toEqual({ id, name: "Summer", parent: shows.id });
  await expect(rename("Autumn")).rejects.toThrow("“Name” was changed to “Summer”");
});
