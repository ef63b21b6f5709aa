import { Refusal } from "#lib/operations/refusal";
import { inspectFile, markedEncoding, surveyUtf8, textOf } from "../../files/text";
import { childrenNamed, elementsIn, markupIn, textAt, type XmlElement } from "../../files/xml";
import { EXPORT_LIMITS } from "../../limits";
import type { Reporter } from "../../report";

export interface WxrTerm {
  readonly taxonomy: string;
  readonly slug: string;
  readonly name: string;
  readonly id?: string;
  /** A slug or, in the oldest exports, a name. */
  readonly parent?: string;
  readonly description?: string;
}

const ITEM_TEXTS = {
  ...{
    id: "wp:post_id",
    type: "wp:post_type",
    status: "wp:status",
    title: "title",
    link: "link",
    guid: "guid",
  },
  ...{ slug: "wp:post_name", parent: "wp:post_parent", order: "wp:menu_order", creator: "dc:creator" },
  ...{ date: "wp:post_date", utcDate: "wp:post_date_gmt", feedDate: "pubDate", sticky: "wp:is_sticky" },
  ...{ content: "content:encoded", excerpt: "excerpt:encoded", url: "wp:attachment_url" },
};

/** An item as the file has it. What is missing is empty. */
export interface WxrItem extends Readonly<Record<keyof typeof ITEM_TEXTS, string>> {
  readonly hasPassword: boolean;
  readonly comments: number;
  readonly terms: readonly WxrTerm[];
  readonly meta: readonly (readonly [key: string, value: string])[];
}

export type WxrPiece =
  | { readonly kind: "address"; readonly url: string }
  | { readonly kind: "author"; readonly login: string; readonly name: string }
  | { readonly kind: "term"; readonly term: WxrTerm }
  | { readonly kind: "item"; readonly item: WxrItem };

/** Reads an export in WXR 1.0 to 1.2, one piece at a time. */
export async function* readWxr(reporter: Reporter): AsyncGenerator<WxrPiece> {
  const { size, start } = await inspectFile(reporter.run.path, EXPORT_LIMITS.bytes);
  const encoding = await encodingOf(start, reporter);
  async function* text(): AsyncGenerator<string> {
    let read = 0;
    for await (const chunk of textOf(reporter.run.path, encoding)) {
      if (read === 0 && !/<rss[\s>]/.test(chunk)) refuseForeign();
      await reporter.progress("Reading the file", (read += chunk.length), size);
      yield chunk;
    }
  }
  let isExport = false;
  for await (const element of elementsIn(text(), (_name, parent) => parent === "channel")) {
    const version = element.name === "wp:wxr_version" ? markupIn(element).trim() : "1.0";
    if (!/^1\.[0-2]$/.test(version))
      throw new Refusal(
        "invalid",
        `The export is in WXR "${version.slice(0, 20)}". Versions 1.0 to 1.2 can be read.`,
      );
    const piece = pieceOf(element);
    isExport ||= element.name.startsWith("wp:") || (piece?.kind === "item" && piece.item.type !== "");
    if (piece) yield piece;
  }
  if (!isExport) refuseForeign();
}

function refuseForeign(): never {
  throw new Refusal(
    "invalid",
    "This is not a WordPress export. WordPress makes one under Tools › Export. Unpack it if it came as a ZIP file.",
  );
}

/** Editors change a file's encoding and leave its declaration, so the bytes count for more than that. */
async function encodingOf(start: Buffer, reporter: Reporter): Promise<string> {
  const marked = markedEncoding(start);
  if (marked) return marked;
  const { badLine, hasGoodLine } = await surveyUtf8(reporter.run.path);
  const declared = start.toString("latin1").match(/<\?xml[^>]*encoding=["']([\w-]+)/)?.[1] ?? "utf-8";
  const note = (message: string): void => reporter.note({ place: "The file", message });
  if (!badLine) return "utf-8";
  if (!/^(utf-?8|iso-8859-1|latin1)$/i.test(declared)) return declared;
  if (hasGoodLine)
    note(`Some bytes are not UTF-8, the first on line ${badLine}. They were read as "\ufffd".`);
  else if (/^utf/i.test(declared)) note("It is not UTF-8, and was read as Windows-1252.");
  return hasGoodLine ? "utf-8" : "windows-1252";
}

/** Without the control characters that old databases are full of. */
const clean = (text: string): string =>
  text
    .replace(/\r\n?/g, "\n")
    .replace(/[\v\f]/g, " ")
    .replace(/[\0-\x08\x0e-\x1f\x7f\ufffe\uffff]/g, "")
    .trim();

function pieceOf(element: XmlElement): WxrPiece | undefined {
  const at = (name: string): string => clean(textAt(element, `wp:${name}`));
  const term = (taxonomy: string, slug: string, name: string, prefix: string): WxrPiece => ({
    kind: "term",
    term: {
      taxonomy,
      slug: at(slug),
      name: at(name),
      id: at("term_id"),
      parent: at(`${prefix}_parent`),
      description: at(`${prefix}_description`),
    },
  });
  switch (element.name) {
    case "link":
    case "wp:base_blog_url":
      return { kind: "address", url: clean(markupIn(element)) };
    case "wp:author":
    case "wp:wp_author":
      return {
        kind: "author",
        login: at("author_login"),
        name: at("author_display_name") || `${at("author_first_name")} ${at("author_last_name")}`.trim(),
      };
    case "wp:category":
      return term("category", "category_nicename", "cat_name", "category");
    case "wp:tag":
      return term("post_tag", "tag_slug", "tag_name", "tag");
    case "wp:term":
      return term(at("term_taxonomy"), "term_slug", "term_name", "term");
    case "item":
      return { kind: "item", item: itemOf(element) };
    default:
      return undefined;
  }
}

function itemOf(element: XmlElement): WxrItem {
  const texts = Object.fromEntries(
    Object.entries(ITEM_TEXTS).map(([key, name]) => [key, clean(textAt(element, name))]),
  );
  const terms = childrenNamed(element, "category").map((child) => {
    const { domain = "category", nicename = "" } = child.attributes;
    return {
      taxonomy: domain === "tag" ? "post_tag" : domain,
      slug: clean(nicename),
      name: clean(markupIn(child)),
    };
  });
  return {
    ...(texts as Record<keyof typeof ITEM_TEXTS, string>),
    hasPassword: textAt(element, "wp:post_password").trim() !== "",
    comments: childrenNamed(element, "wp:comment").length,
    // WXR 1.0 lists each term twice, once without its slug.
    terms: terms.filter(
      (one) =>
        one.slug ||
        (one.name &&
          !terms.some(({ taxonomy, slug, name }) => slug && taxonomy === one.taxonomy && name === one.name)),
    ),
    meta: childrenNamed(element, "wp:postmeta").map((child) => [
      clean(textAt(child, "wp:meta_key")),
      clean(textAt(child, "wp:meta_value")),
    ]),
  };
}

export const metaOf = ({ meta }: WxrItem, key: string): string =>
  meta.find(([name]) => name === key)?.[1] ?? "";
