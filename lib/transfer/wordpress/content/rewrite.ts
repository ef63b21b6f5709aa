import { defaultTreeAdapter, html, type DefaultTreeAdapterTypes } from "parse5";
import { ENTRY_SCHEME } from "#lib/fields/link/url";
import {
  attribute,
  descendants,
  type HtmlElement,
  type HtmlNode,
  isElement,
  isUnseen,
  textOf,
  style,
} from "#lib/fields/rich-text/html/elements";
import { quote } from "../../report";
import type { Followed } from "../links";
import { urlIn } from "../wxr/values";
import { EMBED, GALLERY } from "./shortcodes";

export interface Picture {
  /** Null for one that has no asset. */
  readonly picture: string | null;
  readonly caption: string;
}

/** What rewriting one item's HTML needs of the rest of the import. */
export interface Surroundings {
  /** In classic content, the end of a line is a break too. */
  readonly isClassic: boolean;
  note(message: string): void;
  follow(href: string): Followed;
  /** The asset of a picture. */
  assetAt(src: string, id: string | undefined): string | null;
  picturesOf(shortcode: HtmlElement): Picture[];
  /** Takes a gallery as a part of its own, and gives the id that stands for it in the text, or none to leave it there. */
  liftGallery(pictures: readonly Picture[]): string | undefined;
}

const MAX_DEPTH = 150;
/** A gallery inside one of these can't be a part of its own. */
const HOLDERS = /^(li|td|th|caption|blockquote|h[1-6]|a)$/;
const EMBEDS = new Set([EMBED, "iframe", "object", "embed", "video", "audio"]);
const RENAMED = new Map(
  Object.entries({ textarea: "pre", select: "div", option: "div", legend: "p", button: "span" }),
);

const text = (value: string): HtmlNode => defaultTreeAdapter.createTextNode(value);

function element(
  name: string,
  children: HtmlNode[] = [],
  attributes: Record<string, string> = {},
): HtmlElement {
  const attrs = Object.entries(attributes).map(([key, value]) => ({ name: key, value }));
  return Object.assign(defaultTreeAdapter.createElement(name, html.NS.HTML, attrs), { childNodes: children });
}

const hasClass = (node: HtmlElement, name: RegExp): boolean => name.test(attribute(node, "class") ?? "");
const pictureOf = (asset: string | null | undefined): HtmlNode[] =>
  asset ? [element("img", [], { src: ENTRY_SCHEME + asset })] : [];

/** Rewrites the HTML of WordPress as the plain kind that `richTextFromNodes` reads, which keeps nothing that could run. */
export class Rewriter {
  constructor(private readonly around: Surroundings) {}

  rewrite(nodes: readonly HtmlNode[], depth = 0, isHeld = false): HtmlNode[] {
    return nodes.flatMap((node, index) => {
      if ("value" in node) return this.text(node, nodes[index - 1], nodes[index + 1]);
      if ("data" in node) return this.comment(node.data);
      if (!isElement(node)) return [];
      return depth > MAX_DEPTH
        ? [text(textOf(node))]
        : this.element(node, depth + 1, isHeld || HOLDERS.test(node.tagName));
    });
  }

  /** An empty line ends a paragraph, and an address on a line of its own is an embed. */
  private text(
    { value, parentNode }: DefaultTreeAdapterTypes.TextNode,
    before: HtmlNode | undefined,
    after: HtmlNode | undefined,
  ): HtmlNode[] {
    const lines = (before?.nodeName === "br" ? value.replace(/^[ \t]*\n(?![ \t]*\n)/, "") : value).split(
      "\n",
    );
    return lines.flatMap((line, index) => {
      const isInner = index > 0 && index < lines.length - 1;
      const isAlone =
        /^(#|p$|div$|figure$)/.test(parentNode?.nodeName ?? "") &&
        (index > 0 || !before) &&
        (index < lines.length - 1 || !after);
      const gap =
        index === 0
          ? []
          : [isInner && !line.trim() ? element("p") : this.around.isClassic ? element("br") : text(" ")];
      return [
        ...gap,
        ...(isAlone && /^https?:\/\/\S+$/.test(line.trim()) ? this.embed(line.trim(), []) : [text(line)]),
      ];
    });
  }

  private comment(data: string): HtmlNode[] {
    const block = data.match(/^\s*wp:([\w/-]+)[^]*\/\s*$/)?.[1];
    if (block)
      this.around.note(
        block === "block"
          ? "A pattern is not in the export, or is not public. It was left out."
          : `The block "${block}" is made anew by WordPress for each visitor, and was left out.`,
      );
    return /^\s*(\/?wp:|more|nextpage)/.test(data) ? [element("p")] : [];
  }

  private element(node: HtmlElement, depth: number, isHeld: boolean): HtmlNode[] {
    const { around } = this;
    const name = RENAMED.get(node.tagName) ?? node.tagName;
    const inner = (): HtmlNode[] => this.rewrite(node.childNodes, depth, isHeld);
    if (["script", "svg", "form", "canvas"].includes(name))
      around.note(
        name === "form" ? "A form has no equivalent. Its text was kept." : `A <${name}> element was removed.`,
      );
    if (name === "img") return this.picture(node);
    if (EMBEDS.has(name))
      return this.embed(
        sourceOf(node),
        name === "iframe" ? [] : node.childNodes.filter(isElement).filter(({ tagName }) => tagName === "p"),
      );
    if (name === GALLERY) return this.gallery(around.picturesOf(node), isHeld);
    if (style(node, "display") === "none" && textOf(node).trim())
      around.note(`Text that a style had hidden was left out: ${quote(textOf(node).trim())}.`);
    if (isUnseen({ ...node, tagName: name })) return [];
    if (hasClass(node, /(^|\s)(wp-block-gallery|wp-block-jetpack-(tiled-gallery|slideshow))(\s|$)/))
      return this.galleryBlock(node, depth, isHeld);
    if (name === "pre")
      return [element("pre", [text(textOf(node))]), ...picturesIn(node).flatMap((one) => this.picture(one))];
    if (name === "a") return this.link(node, depth);
    if (name === "q") return [text("“"), ...inner(), text("”")];
    if (name === "figcaption" || hasClass(node, /\bwp-caption-text\b/))
      return [element("p", [element("em", inner())])];
    if (name === "dt" || name === "summary") return [element("p", [element("strong", inner())])];
    const background =
      hasClass(node, /\bwp-block-cover/) && attribute(node, "style")?.match(/url\(['"]?([^)'"]+)/)?.[1];
    // A title is the page's one heading of the first level.
    return [
      ...pictureOf(background ? around.assetAt(background, undefined) : null),
      { ...node, tagName: name === "h1" ? "h2" : name, childNodes: inner() },
    ];
  }

  private assetOf(image: HtmlElement): string | null {
    return this.around.assetAt(
      attribute(image, "data-src") ?? attribute(image, "data-lazy-src") ?? attribute(image, "src") ?? "",
      attribute(image, "class")?.match(/\bwp-image-(\d+)/)?.[1],
    );
  }

  private picture(image: HtmlElement): HtmlNode[] {
    return hasClass(image, /\b(wp-smiley|emoji)\b/)
      ? [text(attribute(image, "alt") ?? "")]
      : pictureOf(this.assetOf(image));
  }

  private hrefOf(given: string): string {
    const { link, isStranded } = this.around.follow(given);
    if (!link && given)
      this.around.note(`The link to ${quote(given)} is not a web, mail or phone address. Its text was kept.`);
    if (isStranded) this.around.note(`The link to ${quote(given)} still leads to the old site.`);
    return !link ? "" : "entry" in link ? ENTRY_SCHEME + link.entry : link.url;
  }

  /** A picture can't be a link here, so a link around one that leads elsewhere goes below it. */
  private link(node: HtmlElement, depth: number): HtmlNode[] {
    const [[image], given] = [picturesIn(node), attribute(node, "href")?.trim() ?? ""];
    const children = this.rewrite(node.childNodes, depth, true);
    if (!image || textOf(node).trim()) return [element("a", children, { href: this.hrefOf(given) })];
    const { link } = this.around.follow(given);
    const isToItself =
      !link ||
      /\.(jpe?g|png|gif|webp)(\?|$)|[?&]attachment_id=/i.test(given) ||
      /\battachment\b/.test(attribute(node, "rel") ?? "") ||
      ("entry" in link && link.entry === this.assetOf(image));
    return isToItself
      ? children
      : [...children, element("a", [text(attribute(image, "alt") || given)], { href: this.hrefOf(given) })];
  }

  private embed(source: string, fallback: HtmlNode[]): HtmlNode[] {
    const url =
      urlIn(source, "https://localhost/")?.hostname === "localhost"
        ? source
        : (urlIn(source, "https://localhost/")?.href ?? "");
    const href = url && this.hrefOf(url);
    this.around.note(
      href ? `The embed of ${quote(url)} became a link.` : "An embed has no address, and was left out.",
    );
    return [
      element("p", href ? [element("a", [text(url)], { href })] : []),
      ...fallback.map((node) => element("p", [text(textOf(node as HtmlElement))])),
    ];
  }

  private galleryBlock(node: HtmlElement, depth: number, isHeld: boolean): HtmlNode[] {
    const captions = [...descendants(node)]
      .filter(isElement)
      .filter(({ tagName }) => tagName === "figcaption");
    const pictures = picturesIn(node).map((image) => {
      let figure = image.parentNode;
      while (figure !== node && figure && "tagName" in figure && figure.tagName !== "figure")
        figure = figure.parentNode;
      const at = figure === node ? -1 : captions.findIndex(({ parentNode }) => parentNode === figure);
      const [caption] = at < 0 ? [] : captions.splice(at, 1);
      return {
        picture: this.assetOf(image),
        caption: caption ? textOf(caption).replace(/\s+/g, " ").trim() : "",
      };
    });
    const rest = node.childNodes.filter(
      (child) =>
        !isElement(child) ||
        (!["figcaption", "img"].includes(child.tagName) && picturesIn(child).length === 0),
    );
    return [...this.gallery(pictures, isHeld), ...this.rewrite([...captions, ...rest], depth, isHeld)];
  }

  /** The captions of pictures that have no asset stay as text. */
  private gallery(pictures: readonly Picture[], isHeld: boolean): HtmlNode[] {
    const present = pictures.filter(({ picture }) => picture);
    const id = !isHeld && present.length > 0 ? this.around.liftGallery(present) : undefined;
    const rest = pictures.filter(({ picture }) => !(id && picture));
    return [
      ...pictureOf(id),
      ...rest.flatMap(({ picture, caption }) => [
        ...pictureOf(picture),
        element("p", [element("em", [text(caption)])]),
      ]),
    ];
  }
}

const picturesIn = (node: HtmlElement): HtmlElement[] =>
  [...descendants(node)].filter(isElement).filter(({ tagName }) => tagName === "img");

function sourceOf(node: HtmlElement): string {
  const all = [node, ...node.childNodes.filter(isElement)];
  return (
    all
      .map(
        (one) =>
          attribute(one, "src") ??
          attribute(one, "data") ??
          (attribute(one, "name") === "movie" ? attribute(one, "value") : ""),
      )
      .find(Boolean)
      ?.trim() ?? ""
  );
}
