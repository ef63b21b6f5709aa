import { readFileSync } from "node:fs";
import { join } from "node:path";

export const readClipboard = (name) => readFileSync(join(import.meta.dirname, `${name}.html`), "utf8");

/** Reduces HTML to its tags. A paragraph inside an item or a cell says nothing, and is left out. */
export function outline(html) {
  return Array.from(
    html.matchAll(/<(\/?)(h\d|ul|ol|li|strong|em|u|s|sub|sup|a|table|tr|td|th|blockquote|pre)\b[^>]*>/g),
  )
    .map(([, closing, tag]) => (closing ? ")" : ` ${tag}(`))
    .join("")
    .replaceAll("()", "")
    .replaceAll("( ", "(")
    .trim();
}

/** The structure that each file in this folder must have once it is pasted. They imitate what those programs copy. */
export const OUTLINES = {
  "gdocs-bold-wrapper": "",
  "gdocs-document": "h1(em) a(strong) u s sub sup table(tr(td td) tr(td td)) ol(li(ol(li(strong))) li)",
  "gdocs-list-nested": "ol(li(ol(li li li)) li)",
  "libreoffice-headings": "h1 h2 h3 h4 h5 h6 blockquote pre",
  "libreoffice-list-nested": "ul(li li(ol(li li(ul(li)))))",
  "word-bold-italic": "strong em u s em(strong)",
  "word-link": "a",
  "word-list-nested": "ul(li(ol(li(ul(li) ol(li)))) li(ol(li)))",
  "word-table": "table(tr(td(strong) td(strong)) tr(td td) tr(td td))",
};

/** The structure that each third-party sample must have once it is pasted. */
export const SAMPLE_OUTLINES = {
  "gdocs-bold-wrapper": "",
  "gdocs-document":
    "a(strong) strong h1(strong u em sub u s sup) table(tr(td td) tr(td td)) " +
    "ol(li(ol(li li(ol(li li)) li li(ol(li(em ol(li(ol(li(strong))))) li)))) li)",
  "gdocs-list-nested": "ol(li li(ol(li(ol(li(ol(li)))))) li)",
  "libreoffice-headings": "h1 h2 h3 h4 h5 h6 blockquote pre",
  "libreoffice-list-nested": "ul(li li li(ol(li li li(ul(li li(ol(li li)))))))",
  "word-bold-italic": "strong em u(strong) u s strong em(strong) strong",
  "word-link": "a",
  "word-list-nested": "ul(li(ol(li(ul(li) ol(li)))) li(ol(li)))",
  "word-table": "table(tr(td(strong) td(strong) td(strong)) tr(td td td) tr(td td td) tr(td td td))",
};
