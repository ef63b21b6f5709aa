import { defaultTreeAdapter, html, parseFragment } from "parse5";
import { normalizeSlug, shortenSlug, slugify, slugProblem } from "#lib/content/slugs";
import { plainText } from "#lib/fields/rich-text/document";
import type { HtmlNode } from "#lib/fields/rich-text/html/elements";
import { richTextFromNodes } from "#lib/fields/rich-text/html/from-nodes";
import { boundedParsing } from "#lib/fields/rich-text/html/parser-options";
import { withinTime } from "../../files/within-time";
import type { WxrItem } from "./read";

export const parseBody = (markup: string): HtmlNode[] =>
  parseFragment(defaultTreeAdapter.createElement("div", html.NS.HTML, []), markup, boundedParsing())
    .childNodes;

const EMPHASIS = /<(em|i|b|strong|span|a|code|sup|sub|u|small|mark|del|s|abbr|cite|q|font)(?:\s[^<>]*)?>/gi;

/** A title can have emphasis. Any other angle bracket in it is text, as in "List<String>". */
export function plainTitle(markup: string): string {
  const opened = new Set(Array.from(markup.matchAll(EMPHASIS), ([, name = ""]) => name.toLowerCase()));
  const closed = [...opened].filter((name) => markup.toLowerCase().includes(`</${name}>`));
  return plain(
    markup.replace(/<(?=\/?(\w*))/g, (mark, name: string) =>
      ["br", ...closed].includes(name.toLowerCase()) ? mark : "&lt;",
    ),
  );
}

/** Names and excerpts are HTML in WordPress. */
export function plain(markup: string): string {
  const text = /[<&]/.test(markup)
    ? withinTime(markup, () => plainText(richTextFromNodes(parseBody(markup))))
    : markup;
  return text.replace(/[\s\p{Cc}]+/gu, (space) => (/^\u00a0+$/.test(space) ? space : " ")).trim();
}

export function decoded(text: string): string {
  // WordPress cuts a long slug in the middle of a character.
  return text.replace(/(%[\da-f]{2})+/gi, (run) =>
    Buffer.from(run.replaceAll("%", ""), "hex").toString().replaceAll("\ufffd", ""),
  );
}

/** The slug that WordPress has, if it can be one here, or the nearest that can. */
export function slugFor(given: string, title: string): string {
  const slug = normalizeSlug(decoded(given));
  return slugProblem(slug) ? shortenSlug(slugify(slug) || slugify(title)) || "untitled" : slug;
}

function instantOf(text: string): Date | undefined {
  const at = new Date(/^\d{4}-\d\d-\d\d[ T][\d:]+$/.test(text) ? `${text.replace(" ", "T")}Z` : text);
  return at.getUTCFullYear() > 999 && at.getUTCFullYear() < 9999 ? at : undefined;
}

/** A draft has no date in UTC, and a date that is missing is all zeros. */
export function datesOf({ date, utcDate, feedDate }: WxrItem): { day: string | null; at: Date | undefined } {
  const at =
    instantOf(utcDate) ?? (/ -0001 /.test(feedDate) ? undefined : instantOf(feedDate)) ?? instantOf(date);
  return { at, day: (instantOf(date) ?? at)?.toISOString().slice(0, 10) ?? null };
}

/** Web servers refuse longer ones. */
const LONGEST_URL = 8000;

export function urlIn(text: string, base?: string): URL | undefined {
  const url =
    text && text.length <= LONGEST_URL && URL.canParse(text, base) ? new URL(text, base) : undefined;
  return url && /^https?:$/.test(url.protocol) ? url : undefined;
}

export const hostOf = ({ host }: URL): string => host.replace(/^www\./, "");
