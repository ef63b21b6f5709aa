import { eq } from "drizzle-orm";
import { z } from "zod";
import { assetOrigins } from "#db/schema/assets";
import { ASSET } from "#lib/assets/asset";
import { findHead, type Head } from "#lib/content/heads";
import { entryId } from "#lib/content/ids";
import { type Caller, defineQuery } from "#lib/operations/operation";
import { DRAFT, LIVE, TRASH } from "#lib/publishing/stages";
import { ADMIN_AREA } from "./grants";
import { commonTo, lineageInTrash } from "./outlive";
import { permit } from "./permit";
import { findRoles } from "./roles";
import { findRulesOver } from "./rules";
import { findVisible, HIDDEN_TITLE } from "./visibility";

/** Who sees an entry that is under embargo. */
export interface Embargo {
  /** The names of the roles, besides administrators. */
  readonly roles: readonly string[];
  /** The title of the entry that it is set on, if that is another. */
  readonly source: string | undefined;
}

/** The embargo on a draft: its own, one from above, or that of the entry that it was uploaded into. */
export const readEmbargo = defineQuery({
  input: z.object({ id: entryId }),
  permission: "read",
  async run({ id }, context): Promise<Embargo | undefined> {
    await permit(context, "read", [id]);
    return findEmbargo(context, id);
  },
});

async function findEmbargo(caller: Caller, id: string): Promise<Embargo | undefined> {
  const draft = await findHead(caller.db, DRAFT, id);
  if (!draft) return undefined;
  const origin = await findOrigin(caller, draft);
  const rules = [
    ...(origin ? await findRulesOver(caller, await lineageInTrash(caller, origin)) : []),
    ...(await findRulesOver(caller, await lineageInTrash(caller, draft))),
  ].filter(({ readers }) => readers);
  const nearest = rules.at(-1)?.head;
  if (!nearest) return undefined;
  const readers = commonTo(rules.map((rule) => rule.readers)) ?? [];
  const roles = (await findRoles(caller.db, ADMIN_AREA)).filter((role) => readers.includes(role.id));
  const [source] = await findVisible(caller, nearest.stage, [nearest.id]);
  return {
    roles: roles.map(({ name }) => name),
    source: nearest.id === id ? undefined : (source?.title ?? HIDDEN_TITLE),
  };
}

async function findOrigin({ db }: Caller, { id, type }: Head): Promise<Head | undefined> {
  if (type !== ASSET || (await findHead(db, LIVE, id))) return undefined;
  const [origin] = await db.select().from(assetOrigins).where(eq(assetOrigins.asset, id));
  return origin && ((await findHead(db, DRAFT, origin.entry)) ?? (await findHead(db, TRASH, origin.entry)));
}
