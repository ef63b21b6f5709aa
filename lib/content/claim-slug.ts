import { and, eq, ne } from "drizzle-orm";
import { heads } from "#db/schema/content";
import type { Context } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import { NOT_FOUND_SLUG, WEBSITE } from "#lib/pages/page-data";
import { DRAFT } from "#lib/publishing/stages";
import { areSiblings, getDraft, type Head } from "./heads";
import { shortenSlug, slugProblem } from "./slugs";

type Address = Pick<Head, "id" | "type" | "parent" | "slug">;

const RESERVED = [
  "admin",
  "api",
  "_next",
  "_footlight",
  "_not-found",
  "_global-error",
  "robots.txt",
  "sitemap.xml",
];

/** Refuses a slug that is malformed, reserved or a sibling's. The caller holds the tree's lock. */
export async function refuseTakenSlug(context: Context, address: Address): Promise<void> {
  const message = slugProblem(address.slug) ?? (await findClash(context, address));
  if (message) throw new Refusal("bad-slug", message, [{ path: ["slug"], place: "Slug", message }]);
}

/** The wanted slug, or the first of "slug-2", "slug-3" and so on that is free. */
export async function freeSlug(context: Context, wanted: Address): Promise<string> {
  let slug = wanted.slug;
  for (let number = 2; await findClash(context, { ...wanted, slug }); number++) {
    slug = `${shortenSlug(wanted.slug)}-${number}`;
  }
  return slug;
}

async function findClash({ db, model }: Context, address: Address): Promise<string | undefined> {
  const { id, slug } = address;
  const parent = address.parent === null ? undefined : await getDraft(db, address.parent);
  const isAtTop = parent?.type === WEBSITE;
  if (isAtTop && [...RESERVED, ...model.reservedSlugs].includes(slug)) {
    return `The slug "${slug}" is reserved for the route /${slug}. Choose another.`;
  }
  if (!isAtTop && slug === NOT_FOUND_SLUG) {
    return `The slug "${slug}" is reserved for the not-found page, directly under a website.`;
  }
  const [holder] = await db
    .select({ title: heads.title })
    .from(heads)
    .where(and(areSiblings(DRAFT, address), eq(heads.slug, slug), ne(heads.id, id)));
  return (
    holder &&
    `The slug "${slug}" is already used by "${holder.title}"${parent ? ` under ${parent.title}` : ""}.`
  );
}
