import {
  content,
  defineAction,
  defineApp,
  defineEntity,
  defineSelectable,
  field,
  Refusal,
  tableView,
} from "footlight";
import { expect } from "vitest";
import { test as base } from "../../test/database-test";
import { deskWith } from "../../test/model";
import { runBulk } from "./bulk";
import { runAction } from "./run-action";
import { listMatching, readTable } from "./table";

const voices = defineSelectable("voices", [
  { value: "1", label: "Soprano" },
  { value: "2", label: "Alto" },
]);
const singer = defineEntity("singer", {
  fields: {
    name: field.text({ required: true }),
    voice: field.select({ options: voices }),
    fee: field.integer(),
    coach: field.reference("singer"),
  },
});
const bonus = defineAction("bonus", {
  label: "Bonus",
  entity: singer,
  fields: { amount: field.integer({ required: true, min: 1 }) },
  async run({ entry: { id, data }, values }) {
    await content.update(singer, id, { fee: data.fee + values.amount });
    if (data.fee === null) throw new Refusal("invalid", "No fee yet.");
    if (data.fee > 100) throw new Error("Over budget");
  },
});
const view = tableView(singer, {
  columns: ["voice", "coach.voice", { label: "Half", value: ({ data }) => data.fee.toFixed(0) / 2 }],
  filters: ["voice", "fee", "name"],
  actions: [bonus],
  pageSize: 2,
});
const apps = [defineApp("choir", { label: "Choir", views: [view] })];

const test = base.extend({
  desk: ({ author }, provide) => provide(deskWith(author, { entities: [singer], apps })),
  async ids({ desk }, provide) {
    const zoe = await desk.add("singer", { name: "Zoë", voice: "2", fee: 200 });
    const asa = await desk.add("singer", { name: "Åsa", voice: "1", fee: 30, coach: zoe });
    await provide({ zoe, asa, lucja: await desk.add("singer", { name: "Łucja" }) });
  },
});

const read = ({ caller }, query) => readTable(caller, { app: "choir", view: "singer", query });

test("cells come from fields, related entries and functions, and one may fail alone", async ({
  desk,
  ids,
}) => {
  const { columns, rows } = await read(desk, {});
  expect(columns.map(({ label }) => label)).toEqual(["Title", "Voice", "Coach › Voice", "Half"]);
  expect(rows).toMatchObject([
    { id: ids.asa, cells: [{ text: "Soprano" }, { text: "Alto" }, { text: "15" }] },
    { id: ids.lucja, cells: [{ text: "" }, { text: "" }, { isFailed: true }] },
  ]);
});

test("the address's query sorts, filters, searches and pages", async ({ desk, ids }) => {
  await desk.publish(ids.zoe);
  for (const [query, expected] of [
    [{ page: "2" }, "Zoë"],
    [{ page: "99" }, "Zoë"],
    [{ sort: "-title" }, "Zoë,Łucja"],
    [{ sort: "voice" }, "Zoë,Åsa"],
    [{ q: "LUC" }, "Łucja"],
    [{ q: "zoë" }, "Zoë"],
    [{ q: "\0_" }, ""],
    [{ "is-voice": "1" }, "Åsa"],
    [{ "from-fee": "31", "to-fee": "200" }, "Zoë"],
    [{ "has-name": "ÅS" }, "Åsa"],
    [{ status: "published" }, "Zoë"],
  ]) {
    const { rows } = await read(desk, query);
    expect([query, rows.map(({ title }) => title).join()]).toEqual([query, expected]);
  }
});

test("what the address asks for in vain is named, and the rest still holds", async ({ desk, ids }) => {
  const table = await read(desk, { sort: "data; --", page: "x", "from-fee": "lots", "is-voice": "2" });
  expect(table).toMatchObject({ ignored: ["Fee from", "Order"], page: 1, rows: [{ id: ids.zoe }] });
});

test("a selection can cover every page", async ({ desk, ids: { asa, lucja, zoe } }) => {
  expect(await listMatching(desk.caller, { app: "choir", view: "singer", query: {} })).toEqual([
    asa,
    lucja,
    zoe,
  ]);
});

test("in a bulk command, a refused entry holds up no other", async ({ desk, ids: { asa, zoe } }) => {
  const blank = await desk.add("singer");
  expect(await runBulk(desk.caller, { command: "publish", ids: [blank, asa, zoe] })).toMatchObject([
    { id: blank, message: expect.stringContaining("Name: Fill in this field.") },
  ]);
  expect([await desk.live(asa), await desk.live(zoe)]).not.toContain(undefined);
});

test("entries that use each other are deleted together", async ({ desk, ids: { asa, zoe } }) => {
  await desk.edit(zoe, { coach: asa });
  expect(await runBulk(desk.caller, { command: "delete", ids: [zoe, asa] })).toEqual([]);
  expect((await read(desk, {})).total).toBe(1);
});

test("an action's form is checked on the server, and a failed run changes nothing", async ({ desk, ids }) => {
  await expect(
    runAction(desk.caller, { action: "bonus", id: ids.asa, values: { amount: 0 } }),
  ).rejects.toThrow("Amount: Enter 1 or more.");
  const command = { action: "bonus", values: { amount: 5 } };
  const failures = await runBulk(desk.caller, { command, ids: [ids.zoe, ids.lucja, ids.asa] });
  expect(failures.map(({ message }) => message)).toEqual([
    '"Bonus" failed, and changed nothing: Over budget',
    "No fee yet.",
  ]);
  const fees = await Promise.all(Object.values(ids).map(async (id) => (await desk.draft(id)).data.fee));
  expect(fees).toEqual([200, 35, undefined]);
});
