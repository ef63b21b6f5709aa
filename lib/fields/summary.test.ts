import { field } from "footlight";
import { expect, test } from "vitest";
import { firstWordsOf } from "./summary";

const id = "0193e2a4-7b10-7000-8000-000000000001";
const fields = {
  picture: field.image(),
  form: field.reference("form"),
  more: field.link(),
  heading: field.text(),
};

test("a field that only points at an entry does not stand for its component", () => {
  const pointing = { picture: id, form: id, more: { entry: id } };
  expect(firstWordsOf(fields, pointing)).toBeUndefined();
  expect(firstWordsOf(fields, { ...pointing, heading: "Write to us" })).toBe("Write to us");
});
