import { inBatches } from "#db/database";
import { normalizeSlug, shortenSlug } from "#lib/content/slugs";
import type { Values } from "#lib/fields/contract";
import { richTextType } from "#lib/fields/rich-text/index";
import { PAGE } from "#lib/pages/page-data";
import { quote } from "../report";
import type { Redirects } from "./bring-redirects";
import { Converter } from "./content/convert";
import { expandShortcodes } from "./content/shortcodes";
import type { Piece } from "./keeper";
import { identify, marksOf, type Origin, UNSETTLED } from "./ledger";
import type { WordPressItem } from "./mapping";
import { mapped, type Migration } from "./migration";
import { ATTACHMENT, type Known, MENU_ITEM, PATTERN, placeOfItem } from "./survey";
import { inTreeOrder, type Placed } from "./tree-order";
import { metaOf, type WxrItem } from "./wxr/read";
import { datesOf, decoded, plain, slugFor, plainTitle } from "./wxr/values";

const BATCH = { items: 200, bytes: 1_000_000 };
const MAX_PAGE_TITLE = 200;

const isContent = ({ type }: Known): boolean => ![ATTACHMENT, MENU_ITEM, PATTERN].includes(type);

const addressOf = ({ type, parent }: Known, slug: string): string => `${type}/${Number(parent) || 0}/${slug}`;

const originOf = ({ survey }: Migration, { key }: Known, { slug, title }: WxrItem): Origin => ({
  source: survey.sourceOf(key),
  names: [slug, title, slug ? "" : UNSETTLED],
});

/** Gives each post and page its id and its address before any is written, since they link to each other.  */
export async function identifyItems(migration: Migration): Promise<void> {
  const { caller, survey, links } = migration;
  for (const batch of inBatches(
    survey.items.filter((known) => isContent(known) || known.type === ATTACHMENT),
  )) {
    const origins = batch.map((known) => {
      const item = survey.spool.read(known);
      links.add(known, item.link);
      if (item.slug) migration.slugs.add(structuredClone(slugFor(item.slug, "")));
      if (item.slug && known.shownFrom === 0)
        migration.slugs.add(structuredClone(addressOf(known, slugFor(item.slug, ""))));
      return originOf(migration, known, item);
    });
    for (const [index, { id }] of (await identify(caller, origins)).entries()) {
      const known = batch[index] as Known;
      if (isContent(known)) known.entry = id;
    }
  }
}

/** Writes the pages, parents first, and then the posts. */
export async function bringItems(migration: Migration, redirects: Redirects): Promise<void> {
  const { survey, keeper, reporter } = migration;
  const converter = new Converter(migration);
  const all = [
    ...orderPages(migration),
    ...survey.items
      .filter((known) => isContent(known) && known.type !== PAGE)
      .map((node) => ({ node, parent: undefined })),
  ];
  const stored = new Set<string>();
  for (let start = 0, end = 0; start < all.length; start = end) {
    const batch = new Set<Known | undefined>();
    // A page waits for its parent's batch, in case that fails.
    for (
      let size = 0, next;
      (next = all[end]) && batch.size < BATCH.items && size < BATCH.bytes && !batch.has(next.parent);
      end++
    ) {
      size += next.node.length;
      batch.add(next.node);
    }
    await reporter.progress("Writing posts and pages", start, all.length);
    const items = all.slice(start, end).map(({ node, parent }) => ({
      known: node,
      item: survey.spool.read(node),
      parent: parent && stored.has(parent.entry) ? parent.entry : undefined,
    }));
    const drafts = await keeper.keep(
      items.flatMap(({ known, item, parent }) => pieceOf(migration, converter, known, item, parent)),
    );
    for (const { id } of drafts.filter(({ type }) => type === PAGE)) stored.add(id);
    await redirects.addForItems(items, drafts);
  }
}

/** A page can't be published below one that is not, so it moves up to the first that shows when it does. */
function orderPages({ survey, reporter }: Migration): Placed<Known>[] {
  const titles = new Map(
    survey.items
      .filter(({ type }) => type === PAGE)
      .map((known) => [known, structuredClone(plainTitle(survey.spool.read(known).title))]),
  );
  const { compare } = new Intl.Collator("en");
  const pages = [...titles.keys()].sort(
    (a, b) => a.order - b.order || compare(titles.get(a) ?? "", titles.get(b) ?? ""),
  );
  const parents = new Map<Known, Known | undefined>();
  return inTreeOrder(pages, ({ parent }) => survey.byId.get(parent)).map(({ node, parent: given }) => {
    const note = (message: string): void =>
      reporter.note({ place: placeOfItem(survey.spool.read(node)), entry: node.entry, message });
    let parent = given;
    while (parent && parent.shownFrom > node.shownFrom) parent = parents.get(parent);
    parents.set(node, parent);
    if (parent !== given)
      note(`Its parent ${quote(titles.get(given as Known) ?? "")} was not public, so it was put further up.`);
    else if (!parent && Number(node.parent) > 0)
      note("Its parent is not among the export's pages, or is below it. It was put at the top.");
    return { node, parent };
  });
}

function pieceOf(
  migration: Migration,
  converter: Converter,
  known: Known,
  item: WxrItem,
  parent: string | undefined,
): Piece[] {
  const { mapping, lineage, reporter } = migration;
  const [place, notes, target] = [
    placeOfItem(item),
    new Set<string>(),
    known.type === PAGE ? undefined : mapping.types?.[known.type],
  ];
  const note = (message: string): void => void notes.add(message);
  const source = sourceOf(migration, converter, known, item, note);
  const wanted = slugFor(item.slug, plainTitle(item.title));
  // WordPress lets a draft have the slug of a public item, which must keep it.
  const isYielding = known.shownFrom > 0 && migration.slugs.has(addressOf(known, wanted));
  const slug =
    target && !target.entity.slug ? undefined : isYielding ? `${shortenSlug(wanted)}-draft` : wanted;
  if (slug && item.slug && slug !== normalizeSlug(decoded(item.slug)))
    note(`The slug ${quote(decoded(item.slug))} can't be one here. It got "${slug}".`);
  if (item.comments > 0) note(`Comments that were left out: ${item.comments}.`);
  if (item.hasPassword || item.status === "private")
    note(`It ${item.hasPassword ? "had a password" : "was private"}, so it is not published by the import.`);
  if (item.status === "future" && known.shownFrom === 0)
    note("The time that it was scheduled for has passed, so it counts as public.");
  const asPage = (): Values => {
    const { layout, ...data } = mapping.page?.(source) ?? {};
    const title = [...source.title].slice(0, MAX_PAGE_TITLE).join("");
    if (title !== source.title) note(`Its title was cut before ${quote(source.title.slice(title.length))}.`);
    return { title, ...data, layout: layout?.key };
  };
  const origin = originOf(migration, known, item);
  const piece = {
    id: known.entry,
    source: origin.source,
    marks: marksOf(origin),
    place,
    slug,
    shownFrom: known.shownFrom,
  };
  const pieces = target
    ? mapped(migration, { ...piece, type: target.entity.key }, () => target.map(source))
    : mapped(migration, { ...piece, type: PAGE, parent: parent ?? lineage.at(-1)?.id }, asPage);
  for (const message of notes) reporter.note({ place, message, entry: known.entry });
  return pieces;
}

function sourceOf(
  { survey, terms }: Migration,
  converter: Converter,
  known: Known,
  item: WxrItem,
  note: (message: string) => void,
): WordPressItem {
  const { day, at } = datesOf(item);
  const featured = metaOf(item, "_thumbnail_id");
  const file = survey.media.withId(featured);
  const picture = (file?.isImage && file.asset) || null;
  if (Number(featured) > 0 && !picture) note("Its featured image is missing.");
  return {
    ...{ picture, date: day, instant: at?.toISOString() ?? null, isSticky: item.sticky === "1" },
    title: plainTitle(item.title) || "(no title)",
    excerpt: plain(expandShortcodes(item.excerpt, note)),
    author: survey.authors.get(item.creator) || plain(item.creator),
    meta: Object.fromEntries(item.meta.toReversed()),
    terms: (taxonomy) => [
      ...new Set(
        item.terms.flatMap((term) => (term.taxonomy === taxonomy && terms.get(survey.keyOfTerm(term))) || []),
      ),
    ],
    parts: (toolbar) => converter.convert(known, item, { toolbar, liftsGalleries: true }, note),
    richText(toolbar) {
      const [part] = converter.convert(known, item, { toolbar, liftsGalleries: false }, note);
      return part?.kind === "text" ? part.body : richTextType.empty;
    },
  };
}
