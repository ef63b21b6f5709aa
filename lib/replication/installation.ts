import { type Database, lock } from "#db/database";
import { revisions } from "#db/schema/content";
import { installation } from "#db/schema/replication";
import { users } from "#db/schema/users";
import { newId } from "#lib/content/ids";
import { Refusal } from "#lib/operations/refusal";
import { seal, unseal } from "#lib/operations/seal";
import type { Topology } from "#lib/publishing/stages";
import type { Sending } from "./settings";

export type Installation = typeof installation.$inferSelect;

export async function readInstallation(db: Database): Promise<Installation> {
  const [own] = await db.select().from(installation);
  return own ?? claimRole(db, undefined);
}

/** Records what a new database is. One that is an author's must never serve as an instance's, nor the reverse. */
export function claimRole(outer: Database, wanted: Topology["role"] | undefined): Promise<Installation> {
  return outer.transaction(async (db) => {
    await lock(db, "installation");
    const [known] = await db.select().from(installation);
    const role = wanted ?? known?.role ?? "author";
    if (known?.role === role) return known;
    if (known?.role === "public") {
      throw new Refusal(
        "bad-setup",
        "This database is a public instance's. Set FOOTLIGHT_ROLE=public, or use another.",
      );
    }
    if (role === "public" && (await db.$count(revisions)) + (await db.$count(users)) > 0) {
      throw new Refusal(
        "bad-setup",
        "FOOTLIGHT_ROLE is public, but this database is an author's, with drafts or accounts. Give the instance an empty one.",
      );
    }
    await db.delete(installation);
    const [made] = await db.insert(installation).values({ id: newId(), role, stageNames: [] }).returning();
    return made as Installation;
  });
}

/** A server leaves its stages in the database, so that a command which is run without them does the same. */
export async function keepSending(db: Database, secret: string, sending: Sending): Promise<void> {
  await db
    .update(installation)
    .set({ stages: sending.stages.length > 0 ? seal(secret, JSON.stringify(sending)) : null });
}

export function keptSending({ stages }: Installation, secret: string): Sending | undefined {
  if (stages === null) return undefined;
  const json = unseal(secret, stages);
  if (json) return JSON.parse(json) as Sending;
  throw new Refusal(
    "bad-setup",
    "The server has stages, which this command can't read. Set FOOTLIGHT_STAGES or FOOTLIGHT_SECRET as for the server.",
  );
}

/** The secret that the author has given to an instance's stage, if one of its replication secrets opens it. */
export function stageSecretIn({ stageSecret }: Installation, secrets: readonly string[]): string | undefined {
  return secrets.map((secret) => unseal(secret, stageSecret ?? "")).find(Boolean);
}
