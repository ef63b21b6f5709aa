import { and, eq, gt } from "drizzle-orm";
import { z } from "zod";
import { shares } from "#db/schema/collaboration";
import { users } from "#db/schema/users";
import { permit } from "#lib/access/permit";
import { findHidden } from "#lib/access/visibility";
import { audit } from "#lib/audit/record";
import { getDraft } from "#lib/content/heads";
import { entryId, newId } from "#lib/content/ids";
import { authorId, system } from "#lib/operations/actor";
import { type Caller, defineOperation, defineQuery } from "#lib/operations/operation";
import { isSigned, sign } from "#lib/operations/signature";
import { DRAFT } from "#lib/publishing/stages";
import { findAuthor } from "#lib/users/identify";

/** The first segment of a shared link's path. */
export const SHARED_SLUG = "_draft";

const HOUR_MS = 60 * 60 * 1000;

export interface Share {
  readonly id: string;
  readonly url: string;
  readonly expiresAt: Date;
  readonly author: string | null;
}

const claimOf = (id: string): string => `share:${id}`;

function urlOf({ root, secret }: Caller, id: string): string {
  return `${root.origin}${root.basePath}/${SHARED_SLUG}/${id}.${sign(secret, claimOf(id))}`;
}

/** Makes a link by which anyone can read an entry's draft, for some hours. */
export const shareDraft = defineOperation({
  input: z.object({
    id: entryId,
    hours: z
      .int()
      .min(1)
      .max(90 * 24),
  }),
  permission: "edit",
  async run({ id: entry, hours }, context): Promise<string> {
    const { db, actor, now } = context;
    await permit(context, "edit", [entry]);
    await audit(context, "shared", await getDraft(db, entry), `For ${hours} h`);
    const id = newId();
    await db
      .insert(shares)
      .values({ id, entry, author: authorId(actor), expiresAt: new Date(now.getTime() + hours * HOUR_MS) });
    return urlOf(context, id);
  },
});

export const revokeShare = defineOperation({
  input: z.object({ id: z.uuid() }),
  permission: "edit",
  async run({ id }, context) {
    const revoked = await context.db.delete(shares).where(eq(shares.id, id)).returning();
    await permit(
      context,
      "edit",
      revoked.map(({ entry }) => entry),
    );
  },
});

/** An entry's links that still work. */
export const listShares = defineQuery({
  input: z.object({ id: entryId }),
  permission: "edit",
  async run({ id }, context): Promise<Share[]> {
    await permit(context, "edit", [id]);
    const rows = await context.db
      .select({ id: shares.id, expiresAt: shares.expiresAt, author: users.name })
      .from(shares)
      .leftJoin(users, eq(users.id, shares.author))
      .where(and(eq(shares.entry, id), gt(shares.expiresAt, context.now)))
      .orderBy(shares.id);
    return rows.map((row) => ({ ...row, url: urlOf(context, row.id) }));
  },
});

/** The entry that a token opens, and who shared it. The token is the permission, while they may still see the entry. */
export async function findShare(
  caller: Caller,
  token: string,
): Promise<{ entry: string; sharer: Caller } | undefined> {
  const { db, secret, now = new Date() } = caller;
  const [, id = "", signature = ""] = token.match(/^([\w-]+)\.([\w-]+)$/) ?? [];
  if (!isSigned(secret, claimOf(id), signature)) return undefined;
  const [share] = await db
    .select()
    .from(shares)
    .where(and(eq(shares.id, id), gt(shares.expiresAt, now)));
  if (!share) return undefined;
  const sharer = { ...caller, actor: (await findAuthor(db, share.author)) ?? system };
  return (await findHidden(sharer, DRAFT, [share.entry])).size === 0
    ? { entry: share.entry, sharer }
    : undefined;
}
