import { content, defineComponent, defineEntity, defineNestedModel, field } from "footlight";
import { expect } from "vitest";
import { test } from "../../../test/database-test";
import { deskWith, note, view } from "../../../test/model";
import { readDraft } from "../draft-state";
import { restore } from "../restore";
import { alignWithModel } from "./index";

/** A start of the server with these declarations. */
async function start(author, entity, more = {}) {
  const desk = deskWith(author, { entities: entity ? [entity] : [], ...more });
  return { ...desk, findings: await alignWithModel(desk.caller) };
}

const first = defineEntity("wine", {
  fields: {
    name: field.text(),
    price: field.text(),
    notes: field.collection(defineNestedModel("remark", { fields: { words: field.text() } })),
  },
});

async function cellar(author) {
  const desk = await start(author, first);
  const id = await desk.add("wine", { name: "Live", price: "£4", notes: [{ words: "Dry" }] });
  await desk.publish(id);
  await desk.edit(id, { name: "Draft", price: "£5" });
  return { desk, id };
}

const toPence = ({ price, ...rest }) => ({ ...rest, price: Number(price.slice(1)) * 100 });
const second = (upgrades = [toPence]) =>
  defineEntity("bottle", {
    renamedFrom: "wine",
    upgrades,
    fields: {
      title: field.text({ renamedFrom: "name" }),
      price: field.integer(),
      notes: field.collection(
        defineNestedModel("taste", {
          renamedFrom: "remark",
          upgrades: [({ text }) => ({ text: `${text}!` })],
          fields: { text: field.text({ renamedFrom: "words" }) },
        }),
      ),
    },
  });

test("renames and upgrades reach drafts, live content, history and nested models, once", async ({
  author,
}) => {
  const { id } = await cellar(author);
  const bottle = second();
  await start(author, bottle);
  const desk = await start(author, bottle);
  await desk.edit(id, { title: "Newest" });
  const notes = [{ id: "item-1", type: "taste", text: "Dry!" }];
  await desk.asCode(async () => {
    expect((await content.get(bottle, { price: 400 }, { stage: "live" })).data).toEqual({
      ...{ title: "Live", price: 400, notes },
    });
    expect((await content.history(bottle, id)).map(({ data }) => data)).toEqual([
      { title: "Newest", price: 500, notes },
      { title: "Draft", price: 500, notes },
      { title: "Live", price: 400, notes },
    ]);
  });
  expect(desk.findings).toEqual([]);
});

test("a later upgrade runs after the earlier ones, in the trash too, and changes no status", async ({
  author,
}) => {
  const { desk: old, id } = await cellar(author);
  await old.publish(id);
  const binned = await old.add("wine", { price: "£1" });
  await old.remove(binned);
  await start(author, second());
  const desk = await start(author, second([toPence, (values) => ({ ...values, price: values.price + 1 })]));
  expect(await readDraft(desk.caller, { id })).toMatchObject({
    status: "published",
    document: { data: { price: 501 } },
  });
  expect((await restore(desk.caller, { id: binned })).data.price).toBe(101);
});

test("a failing upgrade names the entry, and changes nothing", async ({ author }) => {
  const { desk, id } = await cellar(author);
  const before = await desk.draft(id);
  await expect(start(author, second([({ missing }) => missing.value]))).rejects.toThrow(
    /"Draft" \(.+\) can't be read, so nothing was changed\. Upgrade 1 of the entity "bottle" failed: /,
  );
  expect(await desk.draft(id)).toEqual(before);
});

test("an undeclared change is reported at each start, and its values outlast saves", async ({ author }) => {
  const { id } = await cellar(author);
  const careless = defineEntity("wine", { fields: { title: field.text(), price: field.integer() } });
  await start(author, careless);
  const desk = await start(author, careless);
  expect(desk.findings.sort()).toEqual([
    '1 entry of the type "wine" holds a value for "name", which the entity "wine" does not declare.',
    '1 entry of the type "wine" holds a value for "notes", which the entity "wine" does not declare.',
    '1 entry of the type "wine" holds a value that the field "price" of the entity "wine" can\'t hold.',
  ]);
  await desk.edit(id, { title: "Saved" });
  expect((await start(author)).findings).toEqual([
    '1 entry of the type "wine" holds content, but no module lists that type.',
  ]);
  expect((await (await start(author, first)).draft(id)).data).toMatchObject({ name: "Draft", price: "£5" });
});

test("a renamed component keeps its blocks", async ({ author, home }) => {
  const quote = defineComponent("quote", { label: "Quote", fields: { by: field.text() }, view });
  const old = await start(author, undefined, { components: [note, quote] });
  await old.edit(home, { sections: { main: [{ id: "q", type: "quote", fields: { by: "Ada" } }] } });
  const fields = { source: field.text({ renamedFrom: "by" }) };
  const saying = defineComponent("saying", { label: "Saying", renamedFrom: "quote", fields, view });
  const desk = await start(author, undefined, { components: [note, saying] });
  expect((await desk.draft(home)).data.sections.main).toEqual([
    { id: "q", type: "saying", fields: { source: "Ada" } },
  ]);
});

test("indexes come and go with the declarations, whatever the length of names and values", async ({
  author,
  pool,
}) => {
  const count = async () =>
    (await pool.query("select from pg_indexes where indexname like 'field\\_%'")).rowCount;
  const [key, name] = ["k".repeat(63), "n".repeat(63)];
  const desk = await start(
    author,
    defineEntity(key, { fields: { [name]: field.text({ sortable: true, unique: true }) } }),
  );
  await desk.add(key, { [name]: Array.from({ length: 500 }, () => crypto.randomUUID()).join() });
  expect(await count()).toBe(3);
  await start(author, defineEntity(key, { fields: { [name]: field.text() } }));
  expect(await count()).toBe(0);
});
