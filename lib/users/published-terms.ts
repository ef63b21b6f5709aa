import { and, eq } from "drizzle-orm";
import type { Database } from "#db/database";
import { heads } from "#db/schema/content";
import { acceptances } from "#db/schema/users";
import type { Head } from "#lib/content/heads";
import type { Area } from "#lib/model/area";
import { LIVE } from "#lib/publishing/stages";

/** An area has none until they are first published. No permission or rule hides them: nobody could accept them. */
export async function findTerms(
  db: Database,
  { terms }: Area,
): Promise<(Head & { version: string }) | undefined> {
  if (!terms) return undefined;
  const [head] = await db
    .select()
    .from(heads)
    .where(and(eq(heads.stage, LIVE), eq(heads.type, terms.key)))
    .limit(1);
  return head && { ...head, version: String(head.data.version).trim() };
}

export async function owesAcceptance(db: Database, area: Area, user: string): Promise<boolean> {
  const terms = await findTerms(db, area);
  if (!terms) return false;
  return (
    (await db.$count(
      acceptances,
      and(eq(acceptances.user, user), eq(acceptances.version, terms.version)),
    )) === 0
  );
}
