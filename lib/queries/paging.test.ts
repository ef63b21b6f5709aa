import { defineEntity, field } from "footlight";
import pLimit from "p-limit";
import { expect } from "vitest";
import { migrate } from "#db/migrate";
import { restrict } from "#lib/access/restrict";
import { alignWithModel } from "#lib/content/align/index";
import { unpublish } from "#lib/publishing/unpublish";
import { anonymous } from "../../test/authors";
import { cachedSite } from "../../test/cached-site";
import { test } from "../../test/database-test";
import { databaseAfter } from "../../test/migrations";
import { deskWith } from "../../test/model";
import { countEntries } from "./count";
import { findAll, findEntries } from "./find-entries";

const person = defineEntity("person", {
  orderBy: ["last", "-age"],
  fields: { last: field.text(), age: field.integer() },
});

test("a window is the same whether it is read from the start, from the end or by a cursor, with empty values too", async ({
  author,
}) => {
  const desk = deskWith(author, { entities: [person] });
  await alignWithModel(desk.caller);
  for (const last of ["b", "", "a", "b"])
    for (const age of [2, null, 1]) await desk.add("person", { last, age });
  const selection = { type: desk.caller.model.types.get("person"), stage: "draft" };
  for (const orderBy of [undefined, "-last", ["age", "last"]]) {
    const all = (await findAll(desk.caller, selection, orderBy)).map(({ id }) => id);
    for (let offset = 0, cursor; offset < 15; offset += 5) {
      const windows = [{ offset }, { offset, total: 12 }, { cursor }];
      const found = await Promise.all(
        windows.map((window) => findEntries(desk.caller, selection, { orderBy, limit: 5, ...window })),
      );
      for (const { heads, next } of found)
        expect([heads.map(({ id }) => id), next]).toEqual([all.slice(offset, offset + 5), found[0].next]);
      cursor = found[0].next;
    }
  }
});

test("the count of a whole type is that of its rows, for every actor, through writes that overlap", async ({
  author,
  home,
  pool,
}) => {
  const desk = cachedSite(author);
  const books = await pLimit(10).map(Array(150).keys(), (index) =>
    desk.add("book", { title: `Book ${index}` }),
  );
  const shelf = await desk.page(home, "Shelf");
  await desk.page(shelf, "Template", { layout: "book" });
  await desk.publishAll(home, ...books);
  await desk.remove(books[0]);
  await unpublish(desk.caller, { ids: [books[1]] });
  await restrict(desk.caller, { id: books[2], visitors: ["members"], readers: [] });
  const editor = { ...author.actor, roles: ["admin:editor"], grants: ["book:read"] };
  const counts = async () => {
    const found = [];
    for (const [actor, stage, key] of [
      [author.actor, "draft", "book"],
      [editor, "draft", "book"],
      [editor, "draft", "page"],
      [anonymous, "live", "book"],
      [anonymous, "draft", "book"],
    ]) {
      const [caller, selection] = [
        { ...desk.caller, actor },
        { type: desk.caller.model.types.get(key), stage },
      ];
      found.push(await countEntries(caller, selection));
      expect(found.at(-1)).toBe((await findAll(caller, selection)).length);
    }
    return found;
  };
  expect(await counts()).toEqual([149, 148, 0, 147, 0]);
  await restrict(desk.caller, { id: shelf, visitors: ["members"] });
  await pool.query("update footlight.heads set type = 'chapter' where entry_id = $1", [books[3]]);
  expect(await counts()).toEqual([148, 147, 0, 0, 0]);
});

test("heads from before there were tallies are counted", async () => {
  const pool = await databaseAfter(6);
  await pool.query(`with made as (insert into footlight.entries select gen_random_uuid(), 'book', null, null, now() from generate_series(1, 3) returning id)
    insert into footlight.heads (stage, entry_id, revision_id, type, title, search, slug, sort_key, data, model_version, hash, updated_at)
    select 'draft', id, id, 'book', '', '', '', '', '{}', '{}', '', now() from made`);
  await migrate(pool);
  expect((await pool.query("select stage, type, count from footlight.tallies")).rows).toEqual([
    { stage: "draft", type: "book", count: 3 },
  ]);
});
