import { field } from "footlight";
import { expect, test } from "vitest";
import { profileIn } from "./profile-form";

const area = { profile: { height: field.decimal(), seats: field.integer() } };
const read = (name, text) => profileIn(area, new URLSearchParams({ [`profile.${name}`]: text }))[name];

test("a profile's number is read as the form shows it, and refused where it may mean thousands", () => {
  expect([read("height", "1.825"), read("height", "1,8")]).toEqual([1.825, 1.8]);
  expect(() => read("height", "1,825")).toThrow("For thousands, write 1825.");
  expect(() => read("seats", "1.000")).toThrow("For thousands, write 1000.");
});
