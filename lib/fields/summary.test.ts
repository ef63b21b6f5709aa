import { defineNestedModel, field } from "footlight";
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

test("a picture in an item does not stand for its component, but the item's words do", () => {
  const slide = defineNestedModel("slide", { fields: { picture: field.image(), caption: field.text() } });
  const carousel = { slides: field.collection(slide), note: field.text() };
  const first = { id: "a", type: "slide", picture: id };
  expect(firstWordsOf(carousel, { slides: [first] })).toBeUndefined();
  const slides = [first, { ...first, id: "b", caption: "The quay" }];
  expect(firstWordsOf(carousel, { slides, note: "Later" })).toBe("The quay");
});
