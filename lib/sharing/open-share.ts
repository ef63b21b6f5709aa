import { and, eq, inArray, or, type SQL, sql } from "drizzle-orm";
import { isAnyOf } from "#db/database";
import { accessRules } from "#db/schema/access";
import { assetOrigins } from "#db/schema/assets";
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
import { withDescendants } from "#lib/publishing/with-descendants";
import { findVersions, originalOf } from "#lib/translations/versions";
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
  // What has only the shared draft's own embargo is part of what was shared.
  const here = idsOf(await findVersions(caller, DRAFT, drafts.map(originalOf)));
  const isUploadedHere = sql`exists (select from ${assetOrigins} origin where origin.asset_id = heads.entry_id
      and ${isAnyOf(sql`origin.entry_id`, await withDescendants(caller, DRAFT, here, false))})
    and not exists (select from ${accessRules} rule where rule.entry_id = heads.entry_id and readers is not null)`;
  const assets = await db
    .select()
    .from(heads)
    .where(
      and(
        eq(heads.stage, DRAFT),
        eq(heads.type, ASSET),
        inArray(heads.id, linked),
        or(isOpenToAll("readers"), isUploadedHere),
        isOpenToAll("visitors"),
      ),
    );
  return { shown, scope: { ...scope, share: { token, assets } } };
}
