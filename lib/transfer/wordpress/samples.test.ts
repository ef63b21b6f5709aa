import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { plainText } from "#lib/fields/rich-text/document";
import { countsOf } from "../../../test/imports";
import { NO_SAMPLES, readSample } from "../../../test/samples";
import { test } from "../../../test/wordpress";
import { plain } from "./wxr/values";

const wordsIn = (text) => text.match(/[\p{L}\p{N}]+/gu) ?? [];

async function expectWhole(xml, counts, { load, all, answer }) {
  const report = await load(xml, { publish: true });
  expect([report.errors, countsOf(report)]).toMatchObject([[], counts]);
  const stored = [...(await all("post")), ...(await all("page"))];
  const items = xml.split("<item>").filter((item) => /post_type>(<!\[CDATA\[)?(post|page)\W/.test(item));
  expect(items).toHaveLength(counts.post.created + counts.page.created);
  for (const item of items) {
    const at = (tag) =>
      item.match(new RegExp(`<${tag}>\\s*(?:<!\\[CDATA\\[)?([^]*?)(?:\\]\\]>)?\\s*</${tag}>`))?.[1] ?? "";
    const own = stored.filter(({ slug }) =>
      [at("wp:post_name") || "draft", `${at("wp:post_name")}-2`].includes(slug),
    );
    const texts = own
      .flatMap(({ data }) => [
        data.body,
        ...Object.values(data.sections ?? {})
          .flat()
          .map(({ fields }) => fields.body),
      ])
      .map((body) => (body ? plainText(body) : ""));
    const kept = texts.join(" ");
    expect(
      wordsIn(plain(at("content:encoded").replace(/\[\/?(caption|gallery|audio)[^\]]*\]/g, " "))).filter(
        (word) => !kept.includes(word),
      ),
      at("title"),
    ).toEqual([]);
    if (at("wp:status") !== "publish" || at("wp:post_password")) continue;
    const first = await answer(at("link"));
    const second = first === 200 ? first : await answer(first);
    expect(second === 200 ? second : await answer(second), at("link")).toBe(200);
  }
}

// One public post of the first has a password. The second's scheduled post was due in 2020.
test.for([
  [
    "classic",
    {
      post: { created: 7, published: 4, scheduled: 1 },
      page: { created: 3, published: 3 },
      category: { created: 2 },
    },
  ],
  ["blocks", { post: { created: 4, published: 4 }, page: { created: 2, published: 2 } }],
  [
    "version-1.0",
    { post: { created: 2, published: 2 }, page: { created: 2, published: 2 }, category: { created: 2 } },
  ],
])(
  "the %s export comes in with its counts, its addresses and its words",
  ([name, counts], { load, all, answer }) =>
    expectWhole(readFileSync(`test/fixtures/wordpress/${name}.xml`, "utf8"), counts, { load, all, answer }),
);

// One public post of the first two has a password. The second's scheduled post was due in 2020.
test.for([
  [
    "wptest",
    {
      post: { created: 37, published: 34, scheduled: 1 },
      page: { created: 15, published: 15 },
      category: { created: 42 },
    },
  ],
  ["a11y-unit-test-data", { post: { created: 47, published: 45 }, page: { created: 17, published: 17 } }],
  [
    "valid-wxr-1.0",
    { post: { created: 3, published: 3 }, page: { created: 3, published: 3 }, category: { created: 5 } },
  ],
])(
  "the real export %s comes in with its counts, its addresses and its words",
  ([name, counts], { load, all, answer, skip }) =>
    expectWhole(readSample(`wordpress/${name}.xml`) ?? skip(NO_SAMPLES), counts, { load, all, answer }),
);
