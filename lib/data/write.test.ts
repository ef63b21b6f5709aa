import { eq, sum } from "drizzle-orm";
import { integer, pgSchema, uuid } from "drizzle-orm/pg-core";
import { afterCommit, content, defineEntity, field, transaction } from "footlight";
import { db, query, viewOf } from "footlight/db";
import { expect } from "vitest";
import { test as base } from "../../test/database-test";
import { deskWith } from "../../test/model";

const play = defineEntity("play", {
  fields: {
    title: field.text({ required: true }),
    price: field.decimal({ default: 10 }),
    after: field.reference("play"),
  },
});
const sales = pgSchema("app").table("sales", { play: uuid("play"), seats: integer("seats") });

const test = base.extend({
  async run({ author, pool }, provide) {
    await pool.query(`create schema if not exists app; drop table if exists app.sales;
      create table app.sales (play uuid, seats int check (seats > 0))`);
    await provide(deskWith(author, { entities: [play] }).asCode);
  },
});

const sell = async (title, seats = 1) => {
  const { id } = await content.create(play, { title });
  await db().insert(sales).values({ play: id, seats });
  return id;
};
const stored = async () => [
  (await content.list(play)).items.map(({ title }) => title),
  await db().$count(sales),
];

test("an entry is created, updated, published, unpublished and deleted", ({ run }) =>
  run(async () => {
    const { id, revision } = await content.create(play, { title: "Lear" });
    await content.publish(id);
    expect((await content.update(play, id, { price: 12 })).data).toEqual({
      title: "Lear",
      price: 12,
      after: null,
    });
    expect((await content.get(play, id, { stage: "live" })).data.price).toBe(10);
    await expect(content.update(play, id, {}, { baseRevision: revision })).rejects.toMatchObject({
      code: "conflict",
    });
    expect((await content.history(play, id)).map(({ data }) => data.price)).toEqual([12, 10]);
    expect((await content.unpublish(id)).unpublished).toBe(1);
    await content.delete(play, id);
    expect(await content.get(play, id)).toBeNull();
  }));

test("an unknown field and another type's id are refused", ({ run, home }) =>
  run(async () => {
    await expect(content.create(play, { titel: "Lear" })).rejects.toThrow('"play" has no field "titel".');
    await expect(content.delete(play, home)).rejects.toThrow(`No play has the id "${home}".`);
  }));

test("a transaction covers content and the site's tables together", ({ run }) =>
  run(async () => {
    await expect(transaction(() => sell("Lear", 0))).rejects.toThrow();
    expect(await stored()).toEqual([[], 0]);
  }));

test("an inner failure undoes only the inner work and its tasks, which wait for the outer commit", ({
  run,
}) =>
  run(async () => {
    const done = [];
    const step = (title, seats) =>
      transaction(async () => {
        afterCommit(async () => done.push([title, await content.count(play)]));
        await sell(title, seats);
      });
    await transaction(async () => {
      await Promise.allSettled([step("A", 1), step("B", 0), step("C", 1)]);
      expect(done).toEqual([]);
    });
    expect(await stored()).toEqual([["A", "C"], 2]);
    expect(done).toEqual([
      ["A", 2],
      ["C", 2],
    ]);
  }));

test("an outer failure undoes inner work that had succeeded, and runs no task", ({ run }) =>
  run(async () => {
    let ran = false;
    const failing = transaction(async () => {
      await transaction(async () => {
        await content.publish(await sell("A"));
        afterCommit(() => (ran = true));
      });
      throw new Error("Changed my mind");
    });
    await expect(failing).rejects.toThrow("Changed my mind");
    expect([await stored(), ran]).toEqual([[[], 0], false]);
  }));

test("a failed statement that was caught does not pass for a commit", ({ run }) =>
  run(async () => {
    await expect(transaction(() => sell("A", 0).catch(() => "Ignored"))).rejects.toThrow();
  }));

test("a failing task is logged, and stops neither the commit nor the next task", ({ run, author }) =>
  run(async () => {
    await transaction(async () => {
      afterCommit(() => Promise.reject(new Error("No ink")));
      afterCommit(() => sell("B"));
      await sell("A");
    });
    expect([await stored(), author.logged.join()]).toEqual([
      [["A", "B"], 2],
      expect.stringContaining("No ink"),
    ]);
  }));

test("an entity's view joins to a table and to itself", ({ run }) =>
  run(async () => {
    const [lear, tempest] = [await sell("Lear", 3), await sell("Tempest", 4)];
    await content.update(play, tempest, { after: lear, price: 7.5 });
    const [plays, earlier] = [viewOf(play), viewOf(play, { alias: "earlier" })];
    const rows = await db()
      .select({ title: plays.title, price: plays.price, after: earlier.title, seats: sum(sales.seats) })
      .from(sales)
      .innerJoin(plays, eq(plays.id, sales.play))
      .innerJoin(earlier, eq(earlier.id, plays.after))
      .groupBy(plays.title, plays.price, earlier.title);
    expect(rows).toEqual([{ title: "Tempest", price: 7.5, after: "Lear", seats: "4" }]);
    expect(
      await db()
        .select()
        .from(viewOf(play, { stage: "live" })),
    ).toEqual([]);
  }));

test("raw SQL sends values as parameters", ({ run }) =>
  run(async () => {
    const text = "'; drop table app.sales; --";
    expect(await query`select ${text}::text as text, 2 = any(${[1, 2]}::int[]) as found`).toEqual([
      { text, found: true },
    ]);
    await expect(query("select 1")).rejects.toThrow("query is a template tag");
  }));
