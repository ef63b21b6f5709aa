import { NIL } from "uuid";

/** A name for something that a render can read and a release can change. */
export type Topic = string;

/** Whatever is cached has read this. */
export const EVERYTHING: Topic = "everything";

/** The domains, prefixes and languages of all websites. */
export const WEBSITES: Topic = "websites";

/** Which pages are templates, where they are, and who may see them. */
export const TEMPLATES: Topic = "templates";

/** Which rules hold for which pages. It is for a read that does not know the pages above its own. */
export const REACH: Topic = "reach";

/** The redirects that start from an address with a query. */
export const QUERY_REDIRECTS: Topic = "query-redirects";

export const topic = {
  /** All of an entry. */
  entry: (id: string): Topic => `entry:${id.toLowerCase()}`,
  /** Whether an entry shows, and what its address and a link to it are made of. */
  place: (id: string): Topic => `place:${id.toLowerCase()}`,
  /** The places of an original and its translations. */
  versions: (original: string): Topic => `versions:${original.toLowerCase()}`,
  /** What a menu shows of a page's children. */
  menu: (parent: string): Topic => `menu:${parent.toLowerCase()}`,
  /** What a page hands down for an inheritable section. */
  section: (id: string, name: string): Topic => `section:${id}/${name}`,
  /** The entries that have, or had, a slug under a parent. */
  address: (parent: string | null, slug: string): Topic => `address:${parent ?? NIL}/${slug}`,
  /** The redirects that start from an address. */
  redirect: (from: string): Topic => `redirect:${from}`,
  /** Every entry of a type. */
  type: (key: string): Topic => `type:${key}`,
  /** Whatever the site's code means by this name. */
  tag: (name: string): Topic => `tag:${name}`,
};

export function touches(changed: ReadonlySet<Topic>, read: Iterable<Topic>): boolean {
  if (changed.has(EVERYTHING)) return true;
  for (const one of read) if (changed.has(one)) return true;
  return false;
}
