import { createElement, Fragment, type ReactNode } from "react";
import type { Asset } from "#lib/assets/asset";
import { isSafeUrl } from "#lib/fields/link/url";
import type { MarkType, RichTextDocument, RichTextMark, RichTextNode } from "#lib/fields/rich-text/document";
import { sizesFor } from "./image";

const MARK_TAGS: Readonly<Record<Exclude<MarkType, "link">, string>> = {
  bold: "strong",
  italic: "em",
  underline: "u",
  strike: "s",
  code: "code",
  subscript: "sub",
  superscript: "sup",
};

/** Shows a rich text field as plain elements, with no wrapper and no classes. */
export function RichText({ value }: { value: RichTextDocument | null }): ReactNode {
  return value && renderAll(value.content);
}

const linkOf = ({ marks }: RichTextNode): RichTextMark["attrs"] =>
  marks?.find(({ type }) => type === "link")?.attrs;

/** Neighbours with the same link share one anchor, so that a link with a bold word in it is one link. */
function renderAll(nodes: readonly RichTextNode[] = []): ReactNode {
  const runs: { href: string | undefined; children: ReactNode[] }[] = [];
  for (const node of nodes) {
    const href = linkOf(node)?.href ?? undefined;
    const last = runs.at(-1);
    if (last && last.href === href) last.children.push(render(node));
    else runs.push({ href, children: [render(node)] });
  }
  const children = runs.flatMap(({ href, children }) =>
    href && isSafeUrl(href) ? createElement("a", { href }, ...children) : children,
  );
  return children.length === 1 ? children[0] : createElement(Fragment, null, ...children);
}

function pictureOf({ url, srcSet, alt, width, height }: Asset): ReactNode {
  const sizes = srcSet && `auto, ${sizesFor(width)}`;
  return (
    <img
      src={srcSet?.split(" ").at(-2) ?? url}
      {...{ srcSet, sizes, width, height }}
      alt={alt}
      loading="lazy"
      decoding="async"
    />
  );
}

function render(node: RichTextNode): ReactNode {
  const { type, attrs = {}, marks = [], content } = node;
  const unlessOne = (count: number | undefined): number | undefined => (count === 1 ? undefined : count);
  const spans = { colSpan: unlessOne(attrs.colspan), rowSpan: unlessOne(attrs.rowspan) };
  switch (type) {
    case "text":
      return marks.reduce<ReactNode>(
        (inner, mark) => (mark.type === "link" ? inner : createElement(MARK_TAGS[mark.type], null, inner)),
        node.text,
      );
    case "hardBreak":
      return <br />;
    case "horizontalRule":
      return <hr />;
    case "image":
      return attrs.image && pictureOf(attrs.image);
    case "paragraph":
      return content?.length ? <p>{renderAll(content)}</p> : null;
    case "heading":
      return content?.length ? createElement(`h${attrs.level ?? 2}`, null, renderAll(content)) : null;
    case "bulletList":
      return <ul>{renderAll(content)}</ul>;
    case "orderedList":
      return <ol start={unlessOne(attrs.start)}>{renderAll(content)}</ol>;
    case "listItem":
      return <li>{renderAll(content)}</li>;
    case "blockquote":
      return <blockquote>{renderAll(content)}</blockquote>;
    case "codeBlock":
      return (
        <pre>
          <code>{renderAll(content)}</code>
        </pre>
      );
    case "table":
      return (
        <table>
          <tbody>{renderAll(content)}</tbody>
        </table>
      );
    case "tableRow":
      return <tr>{renderAll(content)}</tr>;
    case "tableCell":
      return <td {...spans}>{renderAll(content)}</td>;
    case "tableHeader":
      return <th {...spans}>{renderAll(content)}</th>;
    case "doc":
      return renderAll(content);
  }
}
