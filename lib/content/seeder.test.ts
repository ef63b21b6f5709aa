import { defineEntity, defineSeed, field } from "footlight";
import { expect } from "vitest";
import { test } from "../../test/database-test";
import { article, modelWith } from "../../test/model";
import { runSeeds } from "./seeder";

const room = defineEntity("room", { label: "Room", fields: { name: field.text() } });
const published = async (pool) =>
  (await pool.query("select title from footlight.heads where stage = 'live' order by 1")).rows;

test("a seed runs once, also when processes start together", async ({ author, pool }) => {
  const seed = defineSeed("start", async (make) => {
    const parent = await make.website({ title: "Home", domains: ["*"], layout: article });
    await make.page({ parent, title: "Later", layout: article, draft: true });
    await make.entity(room, { name: "Studio" });
  });
  const seeded = { ...author, model: modelWith({ entities: [room], seeds: [seed] }) };
  await Promise.all([runSeeds(seeded), runSeeds(seeded)]);
  await runSeeds(seeded);
  expect(await published(pool)).toEqual([{ title: "Home" }, { title: "Studio" }]);
});

test("a seed that is refused leaves nothing, and names its place", async ({ author, pool }) => {
  const seed = defineSeed("start", (make) => make.website({ title: "Home", domains: [], layout: article }));
  await expect(runSeeds({ ...author, model: modelWith({ seeds: [seed] }) })).rejects.toThrow(
    /^lib\/content\/seeder\.test\.ts:\d+: seed "start": .*Domains: Fill in this field/,
  );
  expect(
    (await pool.query("select from footlight.entries union all select from footlight.seeds")).rowCount,
  ).toBe(0);
});
