import type { Input } from "#lib/data/write";
import type { Values } from "#lib/fields/contract";
import type { LinkValue } from "#lib/fields/link/index";
import type { RichTextDocument } from "#lib/fields/rich-text/document";
import type { Toolbar } from "#lib/fields/rich-text/features";
import type { Entity } from "#lib/model/entity";
import type { Layout } from "#lib/model/layout";
import type { Model } from "#lib/model/model";
import { defineModule, type Module } from "#lib/model/site";
import type { PageData } from "#lib/pages/page-data";

/** A stretch of an item's content. Its id is the same in every import, and is fit for a block. */
export type WordPressPart =
  | { readonly id: string; readonly kind: "text"; readonly body: RichTextDocument }
  | {
      readonly id: string;
      readonly kind: "gallery";
      readonly pictures: readonly { readonly picture: string; readonly caption: string }[];
    };

/** A post or a page. Its texts are plain, and what it refers to are the ids of entries. */
export interface WordPressItem {
  readonly title: string;
  readonly excerpt: string;
  /** The name that the old site showed. */
  readonly author: string;
  /** As "YYYY-MM-DD" on the old site's clock. */
  readonly date: string | null;
  /** As ISO 8601 in UTC. */
  readonly instant: string | null;
  /** The featured image. */
  readonly picture: string | null;
  readonly isSticky: boolean;
  /** Its custom fields, each with its first value. */
  readonly meta: Readonly<Record<string, string>>;
  /** The entries for its terms of a taxonomy, such as "category" or "post_tag". */
  terms(taxonomy: string): string[];
  /** Its content, as text and galleries in their order. */
  parts(toolbar?: Toolbar): WordPressPart[];
  /** Its whole content for one field, with the pictures of galleries in the text. */
  richText(toolbar?: Toolbar): RichTextDocument;
}

/** A category, a tag, or a term of another taxonomy. */
export interface WordPressTerm {
  readonly name: string;
  readonly description: string;
  /** The entry for the term above it. */
  readonly parent: string | null;
}

/** A link in a WordPress menu, with those below it. */
export interface WordPressMenuItem {
  readonly label: string;
  readonly link: LinkValue;
  readonly items: readonly WordPressMenuItem[];
}

/** A navigation menu in a WordPress export. */
export interface WordPressMenu {
  readonly name: string;
  readonly items: readonly WordPressMenuItem[];
}

/** How something from WordPress becomes an entry of an entity. */
export interface MappedTo<Source> {
  readonly entity: Entity;
  map(source: Source): Values;
}

/** Gives an entity's fields for an item, a term or a menu. The entry gets the slug from WordPress, if it has one. */
export function mapTo<Source, E extends Entity>(
  entity: E,
  map: (source: Source) => Input<NoInfer<E>>,
): MappedTo<Source> {
  return { entity, map };
}

export interface WordPressOptions {
  /** The layout, fields and sections of a page. Its title, slug and place come from WordPress. */
  page?(
    item: WordPressItem,
  ): Omit<PageData, "layout"> &
    Pick<PageData, "fields" | "sections"> & { readonly layout: Pick<Layout, "key"> };
  /** By post type, such as "post". */
  readonly types?: Readonly<Record<string, MappedTo<WordPressItem>>>;
  /** By taxonomy, such as "category" and "post_tag". */
  readonly taxonomies?: Readonly<Record<string, MappedTo<WordPressTerm>>>;
  readonly menu?: MappedTo<WordPressMenu>;
}

const MODULE = "footlight-wordpress";

/** The module that says what a WordPress export becomes on this site. What it leaves out is listed in the report. */
export function defineWordPressImport(mapping: WordPressOptions): Module {
  return Object.assign(defineModule(MODULE, {}), { mapping });
}

export function wordPressMappingOf({ modules }: Model): WordPressOptions | undefined {
  return (modules.get(MODULE) as { mapping?: WordPressOptions } | undefined)?.mapping;
}
