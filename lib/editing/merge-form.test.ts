import { expect, test } from "vitest";
import { createFormBase } from "./form-base";
import { mergeForm } from "./merge-form";

const FIELDS = { name: "Name", roles: "Roles" };
const base = { name: "Ann", roles: ["writer", "publisher"] };

test("a value that the form left alone keeps another's change", () => {
  const merged = mergeForm(
    { base, mine: { ...base, name: "Anna" }, theirs: { ...base, roles: ["writer"] } },
    FIELDS,
  );
  expect(merged).toEqual({ name: "Anna", roles: ["writer"] });
});

test("a list keeps what either side added, and loses what either removed", () => {
  const mine = { ...base, roles: ["writer", "publisher", "editor"] };
  const versions = { base, mine, theirs: { ...base, roles: ["writer"] } };
  expect(mergeForm(versions, FIELDS).roles).toEqual(["writer", "editor"]);
  expect(() => mergeForm(versions, { ...FIELDS, roles: { label: "Roles", isWhole: true } })).toThrow(
    "“Roles” was changed after you opened this form",
  );
});

test("without a base, what is sent is stored and the rest stays", () => {
  expect(mergeForm({ base: undefined, mine: { name: "Anna" }, theirs: base }, FIELDS)).toEqual({
    ...base,
    name: "Anna",
  });
});

test("a value that both changed is refused once, and then replaced", async () => {
  let stored = { name: "Annie", roles: ["writer"] };
  const form = createFormBase(base);
  const save = (mine) =>
    form.send(mine, async (sentBase) => {
      try {
        stored = mergeForm({ base: sentBase, mine, theirs: stored }, FIELDS);
        return { ok: true, value: undefined };
      } catch ({ code, message, problems }) {
        return { ok: false, code, message, problems };
      }
    });

  expect(await save({ ...base, name: "Anna" })).toMatchObject({
    code: "conflict",
    message: expect.stringContaining("“Name” was changed to “Annie” after you opened this form"),
  });
  expect(stored.name).toBe("Annie");
  await save({ ...base, name: "Anna" });
  expect(stored).toEqual({ name: "Anna", roles: ["writer"] });
  await save(base);
  expect(stored).toEqual({ name: "Ann", roles: ["writer"] });
});
