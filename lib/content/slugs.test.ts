import fc from "fast-check";
import { expect, test } from "vitest";
import { runs } from "../../test/properties/mutate";
import { normalizeSlug, slugify, slugProblem } from "./slugs";

test.each([
  ["What’s on?", "whats-on"],
  ["Zażółć gęślą jaźń", "zazolc-gesla-jazn"],
  ["Σχετικά με εμάς", "σχετικά-με-εμάς"],
  ["会社ガイド", "会社ガイド"],
  ["हमारे बारे में", "हमारे-बारे-में"],
  ["❤️ 100% ❤️", "100"],
])("the title %s gives the slug %s", (title, slug) => {
  expect(slugify(title)).toBe(slug);
});

test("any title gives an empty slug or one that is accepted as it is", () => {
  fc.assert(
    fc.property(fc.string({ unit: "binary", maxLength: 300 }), (title) => {
      const slug = slugify(title);
      expect(normalizeSlug(slug)).toBe(slug);
      expect(slug && slugProblem(slug)).toBeFalsy();
    }),
    runs(2000),
  );
});

test.each([
  ["", "Enter a slug."],
  ["a b", "can't contain a space"],
  ["a/b", `can't contain "/"`],
  ["50%", `can't contain "%"`],
  ["..", "needs a letter or a digit"],
  ["x".repeat(121), "at most 120"],
])("the slug %j is refused with a reason", (slug, reason) => {
  expect(slugProblem(slug)).toContain(reason);
});
