import { hashOf, idNamed } from "#lib/content/hash";
import { shorten } from "#lib/fields/summary";
import { labelOf } from "#lib/fields/values";
import { Refusal } from "#lib/operations/refusal";
import { EXPORT_LIMITS } from "../limits";
import { quote, type Reporter } from "../report";
import type { WordPressOptions } from "./mapping";
import { MediaIndex } from "./media/media-index";
import { readWxr, type WxrItem, type WxrTerm } from "./wxr/read";
import type { Place, Spool } from "./wxr/spool";
import { datesOf, hostOf, plain, slugFor, urlIn, plainTitle } from "./wxr/values";

/** What memory holds of an item. */
export interface Known extends Place {
  readonly type: string;
  /** Its id in WordPress, and that of its parent. */
  readonly id: string;
  readonly parent: string;
  readonly order: number;
  /** Tells it from every other item of the export, also where ids are missing or repeated. */
  readonly key: string;
  /** When visitors could first see it, in milliseconds: 0 if it was public, and Infinity if it was not. */
  readonly shownFrom: number;
  /** The id of its entry, once that is settled. */
  entry: string;
}

export const [ATTACHMENT, MENU_ITEM, MENU, PATTERN] = ["attachment", "nav_menu_item", "nav_menu", "wp_block"];

export const placeOfItem = ({ type, title, id }: WxrItem): string =>
  `${labelOf(type || "item", {})} ${quote(shorten(plainTitle(title)) || "(no title)")}${id && ` (${id})`}`;

/** What one reading of an export tells: all that is needed to write its items in any order. */
export class Survey {
  /** The old site's address. */
  base = new URL("http://localhost/");
  readonly hosts = new Set<string>();
  readonly authors = new Map<string, string>();
  /** By taxonomy and slug. */
  readonly terms = new Map<string, WxrTerm>();
  readonly items: Known[] = [];
  /** Of the items that share an id, the first counts. */
  readonly byId = new Map<string, Known>();
  /** The ids of the items that were left out, and were not public. */
  readonly hiddenIds = new Set<string>();
  readonly media = new MediaIndex(this.hosts);
  private readonly namedTerms = new Map<string, string>();

  constructor(readonly spool: Spool) {}

  async read(mapping: WordPressOptions, reporter: Reporter): Promise<void> {
    const seen = new Map<string, string[]>();
    let count = 0;
    for await (const piece of readWxr(reporter)) {
      // A copy lets go of the stretch of the file that a text was cut from.
      if (piece.kind === "address") this.addAddress(piece.url);
      else if (piece.kind === "author")
        this.authors.set(...structuredClone<[string, string]>([piece.login, plain(piece.name)]));
      else if (piece.kind === "term") this.addTerm(piece.term, true);
      else if (++count > EXPORT_LIMITS.items) refuseMany("items");
      else this.addItem(piece.item, whyLeftOut(piece.item, mapping), seen, reporter);
      if (this.terms.size + this.authors.size + this.hosts.size > EXPORT_LIMITS.items)
        refuseMany("categories, tags and authors");
    }
  }

  /** The key in `terms` of a term that an item names, or that another names as its parent. */
  keyOfTerm({ taxonomy, slug, name }: WxrTerm): string {
    const key = `${taxonomy}:${slugFor(slug, plain(name))}`;
    return slug && this.terms.has(key) ? key : (!slug && this.namedTerms.get(`${taxonomy}:${name}`)) || key;
  }

  /** The same for an item in every import from this site. */
  sourceOf(key: string): string {
    return idNamed(`wordpress:${hostOf(this.base)}${this.base.pathname}:${key}`);
  }

  private addAddress(text: string): void {
    const url = urlIn(text);
    if (!url) return;
    if (this.hosts.size === 0) this.base = new URL(url.pathname.replace(/\/?$/, "/"), url);
    this.hosts.add(hostOf(url));
  }

  private addTerm(term: WxrTerm, isDeclared: boolean): void {
    const key = this.keyOfTerm(term);
    if (
      !(term.slug || term.name) ||
      (this.terms.has(key) && (!isDeclared || this.terms.get(key)?.id !== undefined))
    )
      return;
    const [ownKey, own, name] = structuredClone([key, term, `${term.taxonomy}:${term.name}`] as const);
    this.terms.set(ownKey, own);
    if (!this.namedTerms.has(name)) this.namedTerms.set(name, ownKey);
  }

  private addItem(
    item: WxrItem,
    reason: string | undefined,
    seen: Map<string, string[]>,
    reporter: Reporter,
  ): void {
    const { type, title, slug, content } = item;
    const id = /^[1-9]\d*$/.test(item.id) ? item.id : "";
    const name = structuredClone(`${type}:${id || hashOf(item.guid || item.link || slug || title)}`);
    const [earlier = [], print] = [
      seen.get(name),
      hashOf([title, slug, item.status, item.date, content, item.url]).slice(0, 12),
    ];
    reason ??= earlier.includes(print) ? "It is in the export twice, and was read once." : undefined;
    if (reason && id && type && shownFrom(item) > 0) this.hiddenIds.add(structuredClone(id));
    if (reason !== undefined)
      return reason ? reporter.note({ place: placeOfItem(item), message: reason }) : undefined;
    seen.set(name, [...earlier, print]);
    const known: Known = {
      ...structuredClone({
        type,
        id,
        parent: item.parent,
        key: earlier.length > 0 ? `${name}#${earlier.length}` : name,
      }),
      ...{ ...this.spool.add(item), order: Number(item.order) || 0, shownFrom: shownFrom(item), entry: "" },
    };
    this.items.push(known);
    if (id && !this.byId.has(id)) this.byId.set(known.id, known);
    else if (id)
      reporter.note({
        place: placeOfItem(item),
        message:
          "An earlier item has the same id. Both were read, and what names the id leads to the earlier.",
      });
    const link = type === ATTACHMENT ? undefined : urlIn(item.link);
    // A plugin can give an item the address of another site.
    if (link && (this.hosts.size === 0 || link.host === urlIn(item.guid)?.host)) this.hosts.add(hostOf(link));
    for (const term of item.terms) this.addTerm(term, false);
    this.media.learn(known, item, this.base);
  }
}

function refuseMany(what: string): never {
  throw new Refusal(
    "too-large",
    `The export has more than ${EXPORT_LIMITS.items.toLocaleString("en")} ${what}. Export it in parts.`,
  );
}

/** An empty reason is for WordPress's own bookkeeping, which nobody misses. */
function whyLeftOut(
  { type, status, comments }: WxrItem,
  { page, types = {}, menu }: WordPressOptions,
): string | undefined {
  if (status === "auto-draft" || ["revision", "oembed_cache", "customize_changeset"].includes(type))
    return "";
  if (status === "trash") return "It was in the trash, and was left out.";
  if (!type) return `It has no type, and was left out${comments > 0 ? ", with its comments" : ""}.`;
  const isMapped =
    type === "page"
      ? page
      : type === MENU_ITEM
        ? menu
        : Object.hasOwn(types, type) || [ATTACHMENT, PATTERN].includes(type);
  return isMapped ? undefined : `The site maps nothing to the type "${type}", so it was left out.`;
}

function shownFrom(item: WxrItem): number {
  if (item.hasPassword) return Infinity;
  if (item.status === "future") {
    const at = datesOf(item).at?.getTime() ?? Infinity;
    return at > Date.now() ? at : 0;
  }
  return ["publish", "static"].includes(item.status) ||
    (item.type === ATTACHMENT && item.status !== "private")
    ? 0
    : Infinity;
}
