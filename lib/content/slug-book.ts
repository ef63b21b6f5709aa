import { and, eq, isNull, or, sql } from "drizzle-orm";
import { isAnyOf } from "#db/database";
import { heads } from "#db/schema/content";
import type { Context } from "#lib/operations/operation";
import { DRAFT } from "#lib/publishing/stages";
import { type Address, findClash, hasUniqueSlug } from "./claim-slug";
import { areOn } from "./heads";
import { idsOf } from "./point-heads";
import { shortenSlug } from "./slugs";

export interface Claim {
  readonly slug: string;
  /** Why it is not the slug that was wanted. */
  readonly clash?: string;
}

const keyOf = ({ type, parent, locale, slug }: Address): string => [parent ?? type, locale, slug].join("/");

/** Gives out slugs to many entries, with a few statements for each batch. The entries need not be stored in between. */
export class SlugBook {
  private readonly given = new Set<string>();
  private readonly lastNumbers = new Map<string, number>();

  /** A slug with a number is never one of `awaited`, which later entries will ask for. */
  constructor(private readonly awaited: ReadonlySet<string> = new Set()) {}

  /** A slug that is taken gets a number. To store the result, the caller must hold the tree's lock. */
  async claim(context: Context, wanted: readonly Address[]): Promise<Claim[]> {
    const { model } = context;
    const { held, parents } = await lookUp(
      context,
      wanted.filter(({ type }) => hasUniqueSlug(model, type)),
    );
    const clashOf = async (address: Address, isSuspect: boolean): Promise<string | undefined> => {
      if (this.given.has(keyOf(address)))
        return `The slug "${address.slug}" is already used by another entry of this import.`;
      return isSuspect && (address.parent === null || parents.has(address.parent))
        ? findClash(context, address)
        : undefined;
    };
    const claims: Claim[] = [];
    for (const address of wanted) {
      let { slug } = address;
      const isUnique = hasUniqueSlug(model, address.type);
      // Routes and languages hold slugs among pages too.
      const clash = isUnique
        ? await clashOf(address, held.has(slug) || model.types.get(address.type)?.isPage === true)
        : undefined;
      for (let isTaken = Boolean(clash); isTaken;) {
        const number = (this.lastNumbers.get(keyOf(address)) ?? 1) + 1;
        this.lastNumbers.set(keyOf(address), number);
        slug = `${shortenSlug(address.slug)}-${number}`;
        isTaken = this.awaited.has(slug) || Boolean(await clashOf({ ...address, slug }, true));
      }
      if (isUnique) this.given.add(keyOf({ ...address, slug }));
      claims.push({ slug, clash });
    }
    return claims;
  }
}

/** The wanted slugs that some sibling may hold, and the parents that are stored. */
async function lookUp(
  { db }: Context,
  wanted: readonly Address[],
): Promise<Record<"held" | "parents", Set<string>>> {
  if (wanted.length === 0) return { held: new Set(), parents: new Set() };
  const parents = wanted.flatMap(({ parent }) => parent ?? []);
  const isWanted = sql`${heads.slug} = any(${sql.param(wanted.map(({ slug }) => slug))}::text[])`;
  const held = await db
    .select({ slug: heads.slug })
    .from(heads)
    .where(and(eq(heads.stage, DRAFT), or(isNull(heads.parent), isAnyOf(heads.parent, parents)), isWanted));
  const stored = await db.select({ id: heads.id }).from(heads).where(areOn(DRAFT, parents));
  return { held: new Set(held.map(({ slug }) => slug)), parents: new Set(idsOf(stored)) };
}
