import { and, eq, inArray, type SQL, sql } from "drizzle-orm";
import { isAnyOf } from "#db/database";
import { heads, links } from "#db/schema/content";
import { findOutOfReach, isOpen } from "#lib/access/visibility";
import { ASSET } from "#lib/assets/asset";
import { findHead } from "#lib/content/heads";
import { idsOf } from "#lib/content/point-heads";
import type { Caller } from "#lib/operations/operation";
import type { Scope } from "#lib/operations/scope";
import { previewOn } from "#lib/pages/preview";
import type { Shown } from "#lib/pages/visit";
import { DRAFT, LIVE } from "#lib/publishing/stages";
import { findShare } from "./shares";

/** What a shared link shows: one draft with its assets, in the published site. No other draft is given away. */
export async function openShare(
  caller: Caller,
  token: string,
): Promise<{ scope: Scope; shown: Shown } | undefined> {
  const { db } = caller;
  const share = await findShare(caller, token);
  const draft = share && (await findHead(db, DRAFT, share.entry));
  const scope = { ...caller, stage: LIVE };
  const shown = draft && (await previewOn(scope, draft));
  if (!shown || "reason" in shown) return undefined;

  const drafts = [draft, ...shown.lineage.filter(({ stage }) => stage === DRAFT)];
  if ((await findOutOfReach(share.sharer, DRAFT, drafts)).size > 0) return undefined;
  const isOpenToAll = (limit: "readers" | "visitors"): SQL => isOpen(sql`${heads.id}`, limit, []);
  const linked = db
    .select({ id: links.target })
    .from(links)
    .where(and(eq(links.stage, DRAFT), isAnyOf(links.entry, idsOf(drafts))));
  const assets = await db
    .select()
    .from(heads)
    .where(
      and(
        eq(heads.stage, DRAFT),
        eq(heads.type, ASSET),
        inArray(heads.id, linked),
        isOpenToAll("readers"),
        isOpenToAll("visitors"),
      ),
    );
  return { shown, scope: { ...scope, share: { token, assets } } };
}
