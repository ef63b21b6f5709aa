import type { Asset } from "#lib/assets/asset";
import type { ImageAttributes, ImageOptions } from "#lib/assets/image-attributes";

/** A page in a menu or a trail. */
export interface PageLink {
  readonly id: string;
  readonly title: string;
  readonly url: string;
}

/** A page in a menu, with those below it. */
export interface NavigationItem extends PageLink {
  readonly description: string;
  /** This is the page being shown. */
  readonly isCurrent: boolean;
  /** This is the page being shown, or one of its ancestors. */
  readonly isActive: boolean;
  readonly children: readonly NavigationItem[];
}

/** An item of a language switcher. */
export interface LanguageLink {
  readonly code: string;
  readonly label: string;
  /** This page in that language or, if it is not translated, the home page there. */
  readonly url: string;
  readonly isTranslated: boolean;
  readonly isCurrent: boolean;
}

export interface NavigationOptions {
  /** The id of the page whose children are listed. Defaults to the website. */
  readonly from?: string;
  /** How many levels to list. Defaults to 1. */
  readonly depth?: number;
}

/**
 * The page being rendered, as views and loaders see it. Everything comes from the stage that it is on. On a detail
 * page, the id, title and address are the entry's.
 */
export interface CurrentPage extends PageLink {
  readonly description: string;
  readonly website: PageLink;
  /** The website first, this page last. */
  readonly breadcrumbs: readonly PageLink[];
  /** The website's language, such as "de". */
  readonly language: string;
  /** The languages that the website is published in, for a switcher. It is empty when there is only one. */
  readonly languages: readonly LanguageLink[];
  /** An author is looking at the draft. */
  readonly isPreview: boolean;
  /** Pages in their authors' order, without those that are hidden in navigation. */
  navigation(options?: NavigationOptions): Promise<NavigationItem[]>;
  /** A parameter in the address's query. One that a loader reads becomes part of the canonical address, unless it begins with "_". */
  param(name: string): string | null;
  /** The address of a page or an entry, or null when it is not on the stage. */
  urlOf(id: string): Promise<string | null>;
  /** The attributes of an `<img>`, with signed sizes. `<Image>` uses it, and so can a loader for a client component. */
  image(asset: Asset, options?: ImageOptions): ImageAttributes;
  /** Puts the base path before a path, such as that of a file in `public/`. */
  withBasePath(path: string): string;
}
