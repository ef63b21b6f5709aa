import { capitalized, type Dice, diceFor, sentences, words } from "./words";

/** A piece of a paragraph. A link is the number of a page. */
export interface Run {
  readonly text: string;
  readonly isBold?: boolean;
  readonly link?: number | undefined;
}

export interface Passage {
  readonly kind: "heading" | "paragraph";
  readonly runs: readonly Run[];
}

export type Component =
  | { readonly type: "text"; readonly body: readonly Passage[] }
  | { readonly type: "quote"; readonly words: string; readonly source: string }
  | {
      readonly type: "callout";
      readonly heading: string;
      readonly body: readonly Passage[];
      readonly link: number | undefined;
    };

/** A page's place in the tree. Number 0 is the home page, and a parent's number is below its children's. */
export interface Place {
  readonly number: number;
  readonly parent: number | undefined;
  readonly slug: string;
  readonly path: string;
  readonly title: string;
  readonly componentCount: number;
}

export interface Page extends Place {
  readonly lead: string;
  readonly components: readonly Component[];
}

export interface Tree {
  /** Every page, by its number. */
  readonly all: readonly Place[];
  /** Those of twelve components. */
  readonly ordinary: readonly Place[];
  readonly menu: readonly Place[];
  /** Half of the ordinary pages are below this one. */
  readonly branch: Place;
  readonly deepest: Place;
  /** An ordinary page without children, whose lead the measurements change. */
  readonly edited: Place;
  /** The page of 200 components. */
  readonly long: Place;
}

const SECTIONS = 6;
const CHILDREN = 10;

export function treeOf(count: number): Tree {
  const all: Place[] = [];
  const add = (parent: Place | undefined, componentCount = 12): Place => {
    const number = all.length;
    const slug = parent ? `page-${number}` : "";
    const path = parent ? `${parent.path.replace(/\/$/, "")}/${slug}` : "/";
    const title = `${capitalized(words(diceFor(-number), 2))} ${number}`;
    all.push({ number, parent: parent?.number, slug, path, title, componentCount });
    return all[number] as Place;
  };
  const grow = (section: Place, descendants: number): Place => {
    const below = [section];
    for (let index = 0; index < descendants; index++) below.push(add(below[Math.floor(index / CHILDREN)]));
    return below.at(-1) as Place;
  };
  const home = add(undefined);
  const menu = Array.from({ length: SECTIONS }, () => add(home));
  const [branch, ...others] = menu as [Place, ...Place[]];
  const deepest = grow(branch, Math.floor(count / 2));
  others.forEach((section, index) =>
    grow(section, Math.ceil((count - all.length) / (others.length - index))),
  );
  const ordinary = [...all];
  return { all, ordinary, menu, branch, deepest, edited: all.at(-1) as Place, long: add(others[0], 200) };
}

/** A page links to two that come before it, so that one pass can store them all. */
export function pageAt(place: Place): Page {
  const dice = diceFor(place.number);
  const target = (): number | undefined => (place.number > 0 ? dice(place.number) : undefined);
  const components = Array.from({ length: place.componentCount }, (_, index): Component => {
    if (index % 6 === 3)
      return { type: "quote", words: sentences(dice, 3), source: capitalized(words(dice, 2)) };
    if (index % 12 !== 11)
      return { type: "text", body: article(dice, index % 12 === 1 ? target() : undefined) };
    return { type: "callout", heading: capitalized(words(dice, 4)), body: [paragraph(dice)], link: target() };
  });
  return { ...place, lead: sentences(dice, 1), components };
}

function article(dice: Dice, link: number | undefined): Passage[] {
  const heading: Passage = { kind: "heading", runs: [{ text: capitalized(words(dice, 4)) }] };
  return [heading, paragraph(dice, link), paragraph(dice), paragraph(dice), paragraph(dice)];
}

function paragraph(dice: Dice, link?: number): Passage {
  const [before, text, after] = [sentences(dice, 3), capitalized(words(dice, 3)), sentences(dice, 3)];
  const stressed = link === undefined ? { text, isBold: true } : { text, link };
  return { kind: "paragraph", runs: [{ text: `${before} ` }, stressed, { text: `. ${after}` }] };
}

/** What a page's HTML must hold, in this order, whichever system renders it. */
export function fragmentsOf(place: Place, { all, menu }: Tree): string[] {
  const href = (link: number | undefined): string[] =>
    link === undefined ? [] : [`href="${all[link]?.path}"`];
  const inBody = (body: readonly Passage[]): string[] =>
    body.flatMap(({ runs }) => runs.flatMap(({ text, link }) => [...href(link), text]));
  const trail = ({ parent }: Place): string[] =>
    parent === undefined ? [] : [...trail(all[parent] as Place), ...href(parent)];
  return [
    ...menu.flatMap(({ number, title }) => [...href(number), title]),
    ...trail(place),
    `<h1>${place.title}</h1>`,
    ...pageAt(place).components.flatMap((one) => {
      if (one.type === "quote") return [one.words, one.source];
      return one.type === "text" ? inBody(one.body) : [one.heading, ...inBody(one.body), ...href(one.link)];
    }),
    "</footer>",
  ];
}
