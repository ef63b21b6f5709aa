import { escapeHtml } from "#lib/fields/rich-text/html/to-html";
import { quote } from "../../report";

type Attributes = Readonly<Record<string, string>>;

interface Known {
  /** It takes what stands between its tags. */
  readonly encloses?: boolean;
  /** Whether it means something with these attributes and no closing tag. "[video]" alone is just a word. */
  worksAlone(attributes: string): boolean;
  expand(attributes: Attributes, inner: string): string;
}

/** Elements of the importer's own, for what only the export's index can fill in. */
export const [GALLERY, EMBED] = ["wp-gallery", "wp-embed"];

const caption: Known = {
  worksAlone: (attributes) => attributes.includes("="),
  encloses: true,
  expand(attributes, inner) {
    const [, picture = "", rest = inner] =
      inner.match(/^\s*((?:<a\s[^<>]*>\s*)?<img\s[^<>]*>(?:\s*<\/a>)?)([^]*)/i) ?? [];
    return `<figure>${picture}<figcaption>${attributes.caption ?? ""} ${rest}</figcaption></figure>`;
  },
};
const code: Known = {
  worksAlone: () => false,
  encloses: true,
  expand: (_attributes, inner) => `<pre>${inner.replaceAll("<", "&lt;").replaceAll("[", "&#91;")}</pre>`,
};
const embed: Known = {
  worksAlone: (attributes) => attributes.includes("://"),
  encloses: true,
  expand(attributes, inner) {
    const url = [inner.trim(), ...Object.values(attributes)].find((value) => /^https?:\/\/\S+$/.test(value));
    return `<${EMBED} src="${escapeHtml(url?.replaceAll("&amp;", "&") ?? "")}"></${EMBED}>${url === inner.trim() ? "" : inner}`;
  },
};
const gallery: Known = {
  worksAlone: () => true,
  expand: (attributes) =>
    `<${GALLERY} ${["ids", "include", "exclude", "id"].map((name) => `${name}="${escapeHtml(attributes[name] ?? "")}"`).join(" ")}></${GALLERY}>`,
};

const KNOWN = new Map([
  ...Object.entries({ caption, wp_caption: caption, gallery }),
  ..."embed audio video youtube vimeo".split(" ").map((name) => [name, embed] as const),
  ..."code sourcecode source php html xml css js javascript sql bash shell python ruby java csharp cpp perl"
    .split(" ")
    .map((name) => [name, code] as const),
]);

/** Code and comments are passed over. A tag's attributes are bounded, so that a text full of brackets takes linear time. */
const TOKEN =
  /<!--[^]*?(?:-->|$)|<(pre|code|script|style)\b[^]*?(?:<\/\1>|$)|\[(\[?)(\/?)([a-z][\w-]{0,60})((?:[\s=/][^[\]]{0,4000})?)\](\]?)/gi;
const ATTRIBUTE = /([\w-]{1,60})\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+))|(\S+)/g;

function attributesIn(text: string): Attributes {
  const found = [
    ...text
      .replace(/[“”″]|&quot;/g, '"')
      .replace(/^=/, "")
      .matchAll(ATTRIBUTE),
  ];
  return Object.fromEntries(
    found.map(([, name, double, single, bare, alone], index) => [
      name?.toLowerCase() ?? index,
      double ?? single ?? bare ?? alone ?? "",
    ]),
  );
}

/**
 * Turns the shortcodes of WordPress itself into HTML. Of an unknown one that encloses something, the tags go and the
 * content stays. Any other stays as text, since nothing tells it from words in brackets, such as "[sic]".
 */
export function expandShortcodes(markup: string, note: (message: string) => void): string {
  const closings = new Set(Array.from(markup.matchAll(/\[\/([\w-]+)\]/g), ([, name]) => name));
  const tokens = new RegExp(TOKEN);
  let [result, done] = ["", 0];
  for (let match; (match = tokens.exec(markup));) {
    const [tag, , before, slash, name, text = "", after = ""] = match;
    if (!name) continue;
    const known = KNOWN.get(name);
    let html = tag;
    if (before && after) html = known || closings.has(name) ? tag.slice(1, -1) : tag;
    else if (known && !slash && (closings.has(name) || known.worksAlone(text))) {
      const end = known.encloses && closings.has(name) ? markup.indexOf(`[/${name}]`, tokens.lastIndex) : -1;
      if (known.encloses && end < 0) closings.delete(name);
      const rest = end < 0 ? "" : markup.slice(tokens.lastIndex, end);
      // The closing tag may be that of a later one by the same name.
      const inner = end >= 0 && (known === code || !rest.includes(`[${name}`)) ? rest : undefined;
      if (inner !== undefined) tokens.lastIndex = end + name.length + 3;
      const content = known === code ? (inner ?? "") : expandShortcodes(inner ?? "", note);
      html = before + known.expand(attributesIn(text), content) + after;
    } else if (closings.has(name)) {
      if (!slash) note(`The shortcode ${quote(tag)} has no equivalent. What it encloses was kept.`);
      html = before + wordsIn(attributesIn(text)) + after;
    } else if (
      /=|\/$/.test(text) ||
      /[_-]/.test(name) ||
      standsAlone(markup, match.index, tokens.lastIndex)
    ) {
      note(`The shortcode ${quote(tag)} has no equivalent, and stands in the text.`);
    }
    result += markup.slice(done, match.index) + html;
    done = tokens.lastIndex;
  }
  return result + markup.slice(done);
}

const standsAlone = (markup: string, start: number, end: number): boolean =>
  /^[\n>]?$/.test(markup.charAt(start - 1)) && /^[\n<]?$/.test(markup.charAt(end));

/** The attributes that, by their names, a visitor would have read or followed. */
function wordsIn(attributes: Attributes): string {
  const kept = Object.entries(attributes).flatMap(([name, value]) => {
    if (/(^|_)(url|link|href|src)$/.test(name) && /^https?:\/\//.test(value))
      return `<a href="${escapeHtml(value)}">${escapeHtml(value)}</a>`;
    return value &&
      /(^|_)(title|subtitle|heading|subhead|text|author|caption|quote)$|^(label|name)$/.test(name)
      ? value
      : [];
  });
  return kept.length > 0 ? `\n\n${kept.join("\n\n")}\n\n` : "";
}
