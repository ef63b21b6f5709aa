import { content, defineComponent, defineEntity, field } from "footlight";
import { expect, vi } from "vitest";
import { listChoices } from "#lib/queries/choices";
import { test } from "../../test/database-test";
import { deskWith, note, view } from "../../test/model";
import { readDraft } from "./draft-state";

const deskOn = (author, fields, more = {}) =>
  deskWith(author, {
    entities: [defineEntity("hall", { fields: { title: field.text(), ...fields }, ...more })],
  });
const problemsOf = (desk, id) =>
  desk.publish(id).then(
    () => [],
    ({ problems }) => problems.map(({ place, message }) => `${place}: ${message}`),
  );

test("every broken rule is named at once, whatever the client checked", async ({ author }) => {
  const desk = deskOn(author, {
    name: field.text({ required: true }),
    code: field.text({ pattern: { test: /^[A-Z]+$/, message: "Use capitals." } }),
    motto: field.text({ minLength: 3 }),
    seats: field.integer({ max: 500 }),
    opened: field.date({ min: "1900-01-01" }),
  });
  const id = await desk.add("hall", { code: "a", motto: "Hi", seats: 501, opened: "2026-02-30" });
  expect(await problemsOf(desk, id)).toEqual([
    "Name: Fill in this field.",
    "Code: Use capitals.",
    "Motto: Use at least 3 characters.",
    "Seats: Enter 500 or less.",
    "Opened: Enter a date such as 2027-03-14.",
  ]);
});

test("a value of the wrong type is refused even in a draft", async ({ author }) => {
  const desk = deskOn(author, { seats: field.integer() });
  await expect(desk.add("hall", { seats: "12" })).rejects.toThrow("Seats: This field can't hold");
});

test("a hidden field keeps its value, is not checked, and is empty for views", async ({ author }) => {
  const desk = deskOn(author, {
    isLet: field.switch(),
    tenant: field.email({ required: true, showIf: { field: "isLet" } }),
  });
  const id = await desk.add("hall", { isLet: true, tenant: "nobody" });
  expect(await problemsOf(desk, id)).toHaveLength(1);
  await desk.edit(id, { isLet: false });
  await desk.publish(id);
  const { data, props } = await desk.asCode(() => content.get(desk.entity("hall"), id), "live");
  expect([data.tenant, props.tenant]).toEqual(["nobody", ""]);
});

test("an async rule can read content, and its answer reaches the editor", async ({ author }) => {
  const validate = async (seats) =>
    (await content.count(desk.entity("hall"), { where: { seats: { gt: seats } } })) > 0
      ? "Another hall is larger."
      : undefined;
  const desk = deskOn(author, { seats: field.integer({ validate }) });
  const [small, large] = [await desk.add("hall", { seats: 1 }), await desk.add("hall", { seats: 2 })];
  expect((await readDraft(desk.caller, { id: small })).problems).toMatchObject([{ showAtOnce: true }]);
  expect([await problemsOf(desk, small), await problemsOf(desk, large)]).toEqual([
    ["Seats: Another hall is larger."],
    [],
  ]);
});

test("a rule across fields names its field, in a component too", async ({ author, home }) => {
  const span = defineComponent("span", {
    label: "Span",
    fields: { from: field.time(), to: field.time() },
    validate: ({ from, to }) => ({ to: to < from && "This is before the start." }),
    view,
  });
  const desk = deskWith(author, { components: [note, span] });
  await desk.edit(home, {
    sections: { main: [{ id: "s", type: "span", fields: { from: "10:00", to: "09:00" } }] },
  });
  expect(await problemsOf(desk, home)).toEqual(["Main › Span › To: This is before the start."]);
});

test.for([
  ["throws", () => Promise.reject(new Error("The register is shut")), "The register is shut."],
  ["never answers", () => new Promise(() => undefined), "No answer in 5 seconds."],
])("a rule that %s refuses with the cause", async ([, validate, cause], { author }) => {
  const desk = deskOn(author, { code: field.text({ validate }) });
  const id = await desk.add("hall", { code: "x" });
  expect(await problemsOf(desk, id)).toEqual([`Code: This can't be checked just now. ${cause}`]);
});

test("a provider is asked about new values only, so its failure blocks nothing else", async ({ author }) => {
  const options = vi.fn(async () => [{ value: "GB", label: "Britain" }]);
  const desk = deskOn(author, { country: field.select({ options }) });
  const id = await desk.add("hall", { country: "XX" });
  expect(await problemsOf(desk, id)).toEqual([expect.stringMatching(/^Country: /)]);
  await desk.edit(id, { country: "GB" });
  await desk.publish(id);
  options.mockRejectedValue(new Error("Atlas is down"));
  await desk.edit(id, { title: "New" });
  expect(await problemsOf(desk, id)).toEqual([]);
  await desk.edit(id, { country: "FR" });
  expect(await problemsOf(desk, id)).toEqual(["Country: This can't be checked just now. Atlas is down."]);
  await expect(listChoices(desk.caller, { address: "entity:hall/country" })).rejects.toThrow(
    "Atlas is down.",
  );
});

test("an obsolete option stays where it is stored, and can't be newly picked", async ({ author }) => {
  const heating = (obsolete) => ({
    heating: field.multiSelect({ options: ["gas", { value: "coal", obsolete }] }),
  });
  const old = await deskOn(author, heating(false)).add("hall", { heating: ["coal"] });
  const desk = deskOn(author, heating(true));
  await desk.edit(old, { heating: ["coal", "gas"] });
  expect(await problemsOf(desk, old)).toEqual([]);
  await expect(desk.add("hall", { heating: ["coal"] })).rejects.toThrow('"Coal" is no longer offered.');
});

test("a reference must lead to an entry that its picker offers", async ({ author, home }) => {
  const desk = deskOn(author, {
    isOpen: field.switch(),
    annex: field.reference("hall", { where: { isOpen: true } }),
  });
  const shut = await desk.add("hall", { title: "Shut" });
  for (const [annex, message] of [
    [shut, `"Shut" can't be chosen here.`],
    [home, `"Home" can't be chosen here.`],
    [crypto.randomUUID(), "A chosen entry has been deleted. Remove it."],
  ]) {
    expect(await problemsOf(desk, await desk.add("hall", { annex }))).toEqual([`Annex: ${message}`]);
  }
});

test("a picker lists by its filter, order and label, over several types and as a tree", async ({
  author,
  home,
}) => {
  const desk = deskOn(author, {
    seats: field.integer(),
    larger: field.reference("hall", {
      where: { seats: { gte: 10 } },
      orderBy: "-seats",
      optionLabel: ({ title, data }) => `${title} (${data.seats})`,
    }),
    within: field.reference("hall", { tree: "within" }),
    about: field.references(["website", "hall"]),
  });
  const main = await desk.add("hall", { title: "Główna", seats: 10 });
  await desk.add("hall", { title: "Nook", seats: 2, within: main });
  await desk.add("hall", { title: "Yard", seats: 99 });
  const list = async (name, query = {}) =>
    (await listChoices(desk.caller, { address: `entity:hall/${name}`, ...query })).choices;
  expect((await list("larger")).map(({ label }) => label)).toEqual(["Yard (99)", "Główna (10)"]);
  expect(await list("larger", { text: "GLOW" })).toMatchObject([{ value: main, isUnpublished: true }]);
  expect(await list("within")).toMatchObject([{ hasChildren: true }, { label: "Yard", hasChildren: false }]);
  expect(await list("within", { parent: main })).toMatchObject([{ label: "Nook" }]);
  expect((await list("about"))[0]).toMatchObject({ value: home, description: "Website" });
});
