import { and, eq, ne, sql } from "drizzle-orm";
import { heads } from "#db/schema/content";
import { titleFor } from "#lib/access/visibility";
import type { Values } from "#lib/fields/contract";
import { readValues } from "#lib/fields/values";
import type { EntryType } from "#lib/model/entry-type";
import type { Model } from "#lib/model/model";
import type { Context } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import { NOT_FOUND_SLUG, WEBSITE } from "#lib/pages/page-data";
import { DRAFT, LIVE, workingStage } from "#lib/publishing/stages";
import { accountPageAt } from "#lib/users/urls";
import { areSiblings, findHead, getDraft, type Head } from "./heads";
import { RESERVED_SLUGS, shortenSlug, slugify, slugProblem } from "./slugs";

export type Address = Pick<Head, "id" | "type" | "parent" | "slug" | "locale">;

/** A typed slug is refused when it is taken. One that is made from the content gets a number. */
export interface WantedSlug {
  readonly slug: string;
  readonly isTyped: boolean;
}

export function hasUniqueSlug(model: Model, key: string): boolean {
  const type = model.types.get(key);
  return type?.isPage === true || type?.entity?.slug?.unique === true;
}

function slugFrom(type: EntryType, data: Values): string {
  const source = type.entity?.slug?.from?.(readValues(type.fields, data)) ?? type.titleOf(data);
  return slugify(source) || "untitled";
}

/** The slug that a new or changed draft asks for. */
export async function wantedSlug(
  { db }: Context,
  type: EntryType,
  given: { readonly slug?: string | undefined; readonly data: Values },
  earlier?: Head,
): Promise<WantedSlug> {
  const kept = { slug: earlier?.slug ?? "", isTyped: true };
  const options = type.entity?.slug;
  if (!type.isPage && !options) return kept;
  const made = { slug: slugFrom(type, given.data), isTyped: false };
  const typed = type.isPage || options?.typed ? given.slug : undefined;
  if (type.isPage) return typed !== undefined ? { slug: typed, isTyped: true } : earlier ? kept : made;
  if (typed && typed !== kept.slug) return { slug: typed, isTyped: true };
  if (!earlier?.slug || typed === "") return made;
  const wasMade = slugFrom(type, earlier.data);
  if (wasMade === made.slug) return kept;
  const isFollowing = [earlier.slug, earlier.slug.replace(/-\d+$/, "")].includes(wasMade);
  return !options?.typed || (isFollowing && !(await findHead(db, LIVE, earlier.id))) ? made : kept;
}

/** The slug to store. The caller holds the tree's lock. */
export async function claimSlug(
  context: Context,
  entry: Address,
  { slug, isTyped }: WantedSlug,
): Promise<string> {
  if (!isTyped) return freeSlug(context, { ...entry, slug });
  await refuseTakenSlug(context, { ...entry, slug });
  return slug;
}

/** Refuses a slug that is malformed, reserved or a sibling's. The caller holds the tree's lock. */
export async function refuseTakenSlug(context: Context, address: Address): Promise<void> {
  const { isPage, entity } = context.model.types.get(address.type) ?? {};
  if (!isPage && !entity?.slug) return;
  const place = entity?.slugLabel ?? "Slug";
  const word = place.toLowerCase();
  const message = slugProblem(address.slug, word) ?? (await findClash(context, address, word));
  if (message) throw new Refusal("bad-slug", message, [{ path: ["slug"], place, message }]);
}

/** The wanted slug, or the first of "slug-2", "slug-3" and so on that is free. */
export async function freeSlug(context: Context, wanted: Address): Promise<string> {
  let slug = wanted.slug;
  for (let number = 2; slug && (await findClash(context, { ...wanted, slug })); number++) {
    slug = `${shortenSlug(wanted.slug)}-${number}`;
  }
  return slug;
}

export async function findClash(
  context: Context,
  address: Address,
  word = "slug",
): Promise<string | undefined> {
  const { db, model } = context;
  const { id, slug } = address;
  if (!hasUniqueSlug(model, address.type)) return undefined;
  const parent = address.parent === null ? undefined : await getDraft(db, address.parent);
  const isAtTop = parent?.type === WEBSITE;
  if (isAtTop && [...RESERVED_SLUGS, ...model.reservedSlugs].includes(slug)) {
    return `The slug "${slug}" is reserved for the route /${slug}. Choose another.`;
  }
  if (
    parent &&
    accountPageAt(model, `/${parent.slug}/${slug}`) &&
    (await getDraft(db, parent.parent ?? parent.id)).type === WEBSITE
  ) {
    return `The slug "${slug}" is reserved for the account page /${parent.slug}/${slug}. Choose another.`;
  }
  const [language] =
    isAtTop && !parent.data.prefix
      ? await db
          .select({ title: heads.title })
          .from(heads)
          .where(
            and(
              eq(heads.stage, DRAFT),
              eq(heads.type, WEBSITE),
              eq(heads.translationGroup, parent.id),
              sql`${heads.data} ->> 'prefix' = ${slug}`,
            ),
          )
      : [];
  if (language)
    return `The slug "${slug}" is the path prefix of the website "${language.title}". Choose another.`;
  if (!isAtTop && slug === NOT_FOUND_SLUG) {
    return `The ${word} "${slug}" is reserved for the not-found page, directly under a website.`;
  }
  const [holder] = await db
    .select({ title: titleFor(context, workingStage(context)) })
    .from(heads)
    .where(
      and(
        areSiblings(workingStage(context), address),
        eq(heads.slug, slug),
        ne(heads.id, id),
        sql`${heads.locale} is not distinct from ${address.locale}`,
      ),
    );
  const under = parent ? ` under ${parent.title}` : "";
  return holder && `The ${word} "${slug}" is already used by "${holder.title}"${under}.`;
}
