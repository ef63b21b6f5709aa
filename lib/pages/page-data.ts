import type { Values } from "#lib/fields/contract";

export const PAGE = "page";
export const WEBSITE = "website";

/** The slug, directly under a website, of the page that answers for missing addresses. */
export const NOT_FOUND_SLUG = "_error404";

/** One instance of a component on a page. */
export interface Block {
  /** Unique on its page. */
  readonly id: string;
  readonly type: string;
  readonly fields: Values;
}

/** The data of a page or a website. Its own fields, such as `title`, stand beside these. */
export interface PageData extends Values {
  /** Without one, the page has the site's first layout. */
  readonly layout?: string;
  /** The layout's fields. Those of earlier layouts stay. */
  readonly fields?: Values;
  /** An inheritable section that is absent here inherits. Sections of earlier layouts stay. */
  readonly sections?: Readonly<Record<string, readonly Block[]>>;
}
