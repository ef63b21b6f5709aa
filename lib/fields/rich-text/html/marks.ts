import { z } from "zod";
import { isSafeUrl, ENTRY_SCHEME } from "../../link/url";
import { MARKS, type MarkType, type RichTextMark } from "../document";
import { attribute, style, type HtmlElement } from "./elements";

const TAGS: Readonly<Record<Exclude<MarkType, "link">, readonly string[]>> = {
  bold: ["b", "strong"],
  italic: ["i", "em", "cite"],
  underline: ["u"],
  strike: ["s", "strike", "del"],
  code: ["code", "kbd", "samp", "tt"],
  subscript: ["sub"],
  superscript: ["sup"],
};

/** The marks inside an element. Its style beats its tag: Google Docs wraps everything in a `<b>` that is not bold. */
export function marksInside(element: HtmlElement, outside: readonly RichTextMark[]): RichTextMark[] {
  const styled = styledMarks(element);
  return MARKS.flatMap((type): RichTextMark[] => {
    const inherited = outside.filter((mark) => mark.type === type);
    if (type === "link") return element.tagName === "a" ? linkTo(attribute(element, "href")) : inherited;
    const isOn = styled[type] ?? (TAGS[type].includes(element.tagName) || inherited.length > 0);
    return isOn ? [{ type }] : [];
  });
}

function styledMarks(element: HtmlElement): Partial<Record<MarkType, boolean>> {
  const weight = style(element, "font-weight");
  const slant = style(element, "font-style");
  const lines = style(element, "text-decoration-line") ?? style(element, "text-decoration");
  const alignment = style(element, "vertical-align");
  return {
    bold:
      weight === undefined || weight === "inherit"
        ? undefined
        : weight.startsWith("bold") || parseInt(weight) >= 600,
    italic: slant === undefined || slant === "inherit" ? undefined : /italic|oblique/.test(slant),
    // These can't be switched off from inside, in CSS either.
    underline: lines?.includes("underline") || undefined,
    strike: lines?.includes("line-through") || undefined,
    subscript: alignment === "sub" || undefined,
    superscript: alignment === "super" || undefined,
  };
}

export function linkAttributes(href: string): RichTextMark["attrs"] {
  const entry = href.startsWith(ENTRY_SCHEME)
    ? z.uuid().safeParse(href.slice(ENTRY_SCHEME.length)).data
    : undefined;
  if (entry) return { href: null, entry };
  return isSafeUrl(href) ? { href, entry: null } : undefined;
}

function linkTo(href = ""): RichTextMark[] {
  const attrs = linkAttributes(href.trim());
  return attrs ? [{ type: "link", attrs }] : [];
}

/** Drops marks that can't stand together. A link's underline is its look, not the author's emphasis. */
export function withoutRedundant(marks: readonly RichTextMark[]): RichTextMark[] {
  const has = (type: MarkType): boolean => marks.some((mark) => mark.type === type);
  return marks.filter(
    ({ type }) => !(type === "underline" && has("link")) && !(type === "subscript" && has("superscript")),
  );
}

/** The id of the asset in the address of a picture, if it has one. */
export function assetAt(src = ""): string | undefined {
  return linkAttributes(src)?.entry ?? undefined;
}
