import { readFileSync } from "node:fs";
import { getSchema } from "@tiptap/core";
import fc from "fast-check";
import { parseFragment } from "parse5";
import { renderToStaticMarkup } from "react-dom/server";
import { expect, test } from "vitest";
import { RichText } from "#components/site/rich-text";
import { cleanData } from "#lib/content/clean-data";
import { extensionsFor } from "#lib/fields/rich-text/editor/extensions";
import { PRESETS } from "#lib/fields/rich-text/features";
import { descendants, isElement } from "#lib/fields/rich-text/html/elements";
import { richTextFromHtml } from "#lib/fields/rich-text/html/from-html";
import { richTextType } from "#lib/fields/rich-text/index";
import { forAll, mutatedText } from "./mutate";

const SAMPLES = [
  readFileSync("test/clipboard/word.html", "utf8"),
  '<p><a href="https://example.org/a?b#c">One</a> <a href="/two">two</a> <a href="mailto:a@example.org">three</a></p>',
  '<a href="javascript:a()">One</a><a href="data:text/html,a">two</a><img src="x" onerror="a()"><svg><script>a()</script></svg>',
  '<ol start="7"><li><p style="mso-list:l0 level3">1.</p><pre>a\n b</pre></ol><table><tr><td colspan="2">c</table>',
];
const TOKENS = [
  "<",
  ">",
  "</",
  "<!--",
  "<script>",
  "<math>",
  "<template>",
  "<table>",
  "<li>",
  "&#9;",
  "&#0;",
  "&colon;",
  "javascript:",
  "//",
  " onclick=a()",
];
const ELEMENTS = /^(p|h[1-6]|[uo]l|li|blockquote|pre|code|hr|br|table|tbody|t[rdh]|strong|em|[usa]|su[bp])$/;

test("any pasted HTML gives text that can be published, and that shows nothing which could run", async () => {
  const schema = getSchema(extensionsFor(PRESETS.full));
  let links = 0;
  await forAll(
    fc.tuple(mutatedText(SAMPLES, TOKENS), fc.constantFrom("full", "basic", "inline")),
    200,
    ([html, toolbar]) => {
      const value = cleanData(richTextFromHtml(html, toolbar));
      schema.nodeFromJSON(value).check();
      richTextType.rules({ toolbar }).parse(value);
      const shown = [...descendants(parseFragment(renderToStaticMarkup(RichText({ value }))))].filter(
        isElement,
      );
      expect(shown.filter(({ tagName }) => !ELEMENTS.test(tagName))).toEqual([]);
      for (const { name, value: text } of shown.flatMap(({ attrs }) => attrs)) {
        expect(["href", "start", "colspan", "rowspan"]).toContain(name);
        if (name === "href" && ++links) expect(text).toMatch(/^([/#]|(https?|mailto|tel):)/i);
      }
    },
  );
  expect(links).toBeGreaterThan(50);
});
