import { ENTRY_SCHEME } from "../../link/url";
import type { MarkType, NodeType, RichTextNode } from "../document";

const TAGS: Partial<Record<NodeType | MarkType, string>> = {
  ...{
    paragraph: "p",
    bulletList: "ul",
    orderedList: "ol",
    listItem: "li",
    blockquote: "blockquote",
    codeBlock: "pre",
  },
  ...{
    table: "table",
    tableRow: "tr",
    tableCell: "td",
    tableHeader: "th",
    horizontalRule: "hr",
    hardBreak: "br",
    image: "img",
  },
  ...{
    bold: "b",
    italic: "i",
    underline: "u",
    strike: "s",
    code: "code",
    subscript: "sub",
    superscript: "sup",
    link: "a",
  },
};

export const escapeHtml = (text: string): string =>
  text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll('"', "&quot;");

function element(tag: string | undefined, attributes: Record<string, unknown>, inner: string): string {
  const given = Object.entries(attributes).flatMap(([name, value]) =>
    value && value !== 1 ? ` ${name}="${escapeHtml(String(value))}"` : [],
  );
  return tag
    ? `<${tag}${given.join("")}>${["hr", "br", "img"].includes(tag) ? "" : `${inner}</${tag}>`}`
    : inner;
}

/** Stored rich text in the form that `richTextFromHtml` reads. It is for files, and not for pages. */
export function richTextToHtml({ type, attrs = {}, content = [], marks = [], text }: RichTextNode): string {
  const { level = 2, start, colspan, rowspan, asset } = attrs;
  const inner = text === undefined ? content.map(richTextToHtml).join("") : escapeHtml(text);
  return marks.reduce(
    (html, mark) =>
      element(
        TAGS[mark.type],
        { href: mark.attrs?.entry ? ENTRY_SCHEME + mark.attrs.entry : mark.attrs?.href },
        html,
      ),
    element(
      type === "heading" ? `h${level}` : TAGS[type],
      { start, colspan, rowspan, src: asset && ENTRY_SCHEME + asset },
      inner,
    ),
  );
}
