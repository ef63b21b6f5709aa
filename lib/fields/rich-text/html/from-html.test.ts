import { getSchema } from "@tiptap/core";
import fc from "fast-check";
import { renderToStaticMarkup } from "react-dom/server";
import { expect, test } from "vitest";
import { RichText } from "#components/site/rich-text";
import { cleanData } from "#lib/content/clean-data";
import { outline, OUTLINES, readClipboard, SAMPLE_OUTLINES } from "../../../../test/clipboard/expected";
import { runs } from "../../../../test/properties/mutate";
import { NO_SAMPLES, readSample } from "../../../../test/samples";
import { richTextType } from "..";
import { plainText } from "../document";
import { extensionsFor } from "../editor/extensions";
import { PRESETS } from "../features";
import { richTextFromHtml } from "./from-html";

const clean = (html, toolbar?) => renderToStaticMarkup(RichText({ value: richTextFromHtml(html, toolbar) }));
const word = readClipboard("word");

function expectStructure(html, expected) {
  expect(outline(clean(html))).toBe(expected);
  expect(clean(html)).toMatch(/>\w/);
  expect(clean(html)).not.toMatch(/style=|class=|<font|<span|·/);
}

test.for(Object.entries(OUTLINES))("%s keeps its structure and loses its styling", ([name, expected]) =>
  expectStructure(readClipboard(name), expected),
);

test("HTML copied from the real programs keeps its structure and loses its styling", ({ skip }) => {
  for (const [name, expected] of Object.entries(SAMPLE_OUTLINES))
    expectStructure(readSample(`clipboard/${name}.html`) ?? skip(NO_SAMPLES), expected);
});

test("Word's headings, emphasis, links, list paragraphs and tables are kept", () => {
  expect(clean(word)).toBe(
    '<h2>Rehearsal notes</h2><p>Learn <strong>every</strong> line, <em>slowly</em>, from <a href="https://example.org/script">the script</a>.</p>' +
      "<ul><li><p>Act one</p><ol><li><p>The storm</p><ul><li><p>Thunder</p></li></ul></li></ol></li><li><p>Act two</p></li></ul>" +
      '<table><tbody><tr><td colSpan="2"><p><strong>Calls</strong></p></td></tr><tr><td><p>Monday</p></td><td><p>10:00</p></td></tr></tbody></table>',
  );
});

test("Google Docs' wrapper is not bold, its spans are emphasis, and its links are not underlined", () => {
  const html = `<b style="font-weight:normal" id="docs-internal-guid-1"><p><span style="font-weight:400;color:#f00">plain </span><span
    style="font-weight:700;font-style:italic">loud</span> <a href="https://example.org/"><span style="text-decoration:underline">link</span></a></p></b><br>`;
  expect(clean(html)).toBe(
    '<p>plain <em><strong>loud</strong></em> <a href="https://example.org/">link</a></p>',
  );
});

test("lists that stand beside or after their item nest under it", () => {
  expect(outline(clean("<ol><li>a</li><ol><li>b</li></ol><li>c</li></ol>"))).toBe("ol(li(ol(li)) li)");
  expect(outline(clean("<ul><li>a</ul><ol><ol><li>b</ol></ol><ul><ul><ul><li>c</ul></ul></ul>"))).toBe(
    "ul(li(ol(li(ul(li)))))",
  );
  expect(clean("<ol><li>a</ol><ol start=7><li>b</ol>")).toContain('</ol><ol start="7">');
});

test("quotes and code keep their text and line breaks", () => {
  expect(clean("<blockquote>To be<br>or not</blockquote><pre><font>if (a &lt; b)\n  go()</font></pre>")).toBe(
    "<blockquote><p>To be<br/>or not</p></blockquote><pre><code>if (a &lt; b)\n  go()</code></pre>",
  );
});

test("a narrower toolbar drops the structure and keeps every word", () => {
  const words = (toolbar) => plainText(richTextFromHtml(word, toolbar));
  expect(outline(clean(word, "inline"))).toBe("strong em a strong");
  expect(words("inline")).toBe(words("full"));
});

test("scripts, handlers and unsafe links don't survive", () => {
  const html = `<p onclick="a()">Hi <a href=" javascript:a()">there</a><script>a()</script><img src=x onerror=a()> &lt;b&gt;</p>`;
  expect(clean(html)).toBe("<p>Hi there &lt;b&gt;</p>");
});

test.each(["div", "blockquote", "ul><li", "table><tr><td"])(
  "<%s> nested 2,000 deep can be stored, with its text",
  (tag) => {
    expect(plainText(cleanData(richTextFromHtml(`${`<${tag}>`.repeat(2000)}deep`)))).toBe("deep");
  },
);

test("any HTML gives a document that the editor accepts and that can be published", () => {
  const schema = getSchema(extensionsFor(PRESETS.full));
  const tags = "p h2 ul ol li b i u code sub sup pre blockquote table tr td th caption hr br div a".split(
    " ",
  );
  const piece = fc.oneof(
    fc.constantFrom(
      ...tags.flatMap((tag) => [`<${tag}>`, `</${tag}>`]),
      '<a href="/x">',
      "<p style='mso-list:l0 level3'>",
      "<td rowspan=-4>",
      " ",
      "&nbsp;",
    ),
    fc.constant("word"),
  );
  fc.assert(
    fc.property(
      fc.array(piece, { maxLength: 40, size: "max" }),
      fc.constantFrom("full", "basic", "inline"),
      (pieces, toolbar) => {
        const document = richTextFromHtml(pieces.join(""), toolbar);
        schema.nodeFromJSON(document).check();
        richTextType.rules({ toolbar }).parse(document);
        expect(plainText(document).split("word").length - 1).toBe(
          pieces.filter((text) => text === "word").length,
        );
      },
    ),
    runs(3000),
  );
});

test("a short text that would make millions of elements is refused", () => {
  const open = Array.from({ length: 2000 }, (_, id) => `<b id=${id}>`).join("");
  expect(() => richTextFromHtml(`<p>${open}${"<p>a".repeat(2000)}`)).toThrow("more than 300,000 elements");
});
