import Ajv from "ajv/dist/2020";
import { expect } from "vitest";
import { openStories } from "../../test/api";
import { test } from "../../test/database-test";

/** Every row of every table of the store, and the jobs. */
async function contentsOf(pool) {
  const { rows } = await pool.query(
    `select table_schema || '.' || table_name as name from information_schema.tables
     where table_schema = 'footlight' and table_name <> 'api_tokens' or table_name = '_private_jobs'`,
  );
  const contents = {};
  for (const { name } of rows)
    contents[name] = (await pool.query(`select one::text from ${name} one order by 1`)).rows;
  return contents;
}

test("a dry run changes nothing, and lists the entries that would be affected or missing", async ({
  author,
  pool,
}) => {
  const { desk, post, call } = await openStories(author);
  const home = await desk.website();
  const [old, parent] = [await desk.page(home, "Old"), await desk.page(home, "Parent")];
  const [below, child] = [await desk.page(old, "Below"), await desk.page(parent, "Child")];
  const [ann, bob] = [await desk.add("person", { name: "Ann" }), await desk.add("person", { name: "Bob" })];
  const [used, story] = [
    await desk.add("story", { title: "Used", by: bob }),
    await desk.add("story", { title: "New", by: ann }),
  ];
  await desk.publish(home, old, below, bob, used);
  const before = await contentsOf(pool);
  const release = { stage: "live", publish: [story, child], unpublish: [old, bob] };

  const { status, body } = await post("releases?dryRun=true", release);
  expect([status, body.refusal]).toEqual([200, expect.stringContaining('"Child" is under "Parent"')]);
  expect(body.stages).toMatchObject([
    {
      stage: "live",
      appearing: [{ id: child }, { id: story }],
      changing: [],
      disappearing: [
        { id: below, formerUrl: expect.stringMatching(/\/old\/below$/), url: null },
        { id: bob },
        { id: old },
      ],
      missing: [
        { id: ann, isParent: false },
        { id: parent, isParent: true },
      ],
      losing: [{ id: used, losses: [{ title: "Bob", place: "By" }] }],
    },
  ]);
  const later = await post("releases?dryRun=true", { ...release, at: "2999-01-01T00:00:00Z" });
  expect([later.status, later.body]).toEqual([200, body]);
  const sound = await post("releases?dryRun=true", { stage: "live", publish: [story, ann] });
  expect(sound.body).toMatchObject({ number: null, published: 0, refusal: null, stages: [{ missing: [] }] });
  expect(await contentsOf(pool)).toEqual(before);

  const { parameters, responses } = (await call("openapi.json")).body.paths["/releases"].post;
  expect(parameters).toMatchObject([{ name: "dryRun" }]);
  const fits = new Ajv({ strict: false, validateFormats: false }).compile(
    responses[200].content["application/json"].schema,
  );
  expect([fits(body), fits({ dryRun: true })]).toEqual([true, false]);
});

test("a dry run is refused as the release would be, and an unclear one publishes nothing", async ({
  author,
}) => {
  const { desk, post } = await openStories(author);
  const [nameless, ann] = [await desk.add("person"), await desk.add("person", { name: "Ann" })];
  expect(await post("releases?dryRun=true", { stage: "live", publish: [nameless] })).toMatchObject({
    status: 422,
    body: { errors: [{ entry: nameless, path: "name" }] },
  });
  for (const query of ["dryRun", "dryRun=perhaps", "dryRun=false&dryRun=true"])
    expect(
      (await post(`releases?${query}`, { stage: "live", publish: [ann] })).body.errors,
      query,
    ).toMatchObject([{ path: "dryRun" }]);
  expect(await desk.live(ann)).toBeUndefined();
  expect((await post("releases?dryRun=false", { stage: "live", publish: [ann] })).body).toMatchObject({
    published: 1,
  });
});
