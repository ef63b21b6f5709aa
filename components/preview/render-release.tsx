import type { ReactNode } from "react";
import { Ribbon } from "#components/site/ribbon";

import { findVisible } from "#lib/access/visibility";
import { typeNamed } from "#lib/model/model";
import type { Caller } from "#lib/operations/operation";
import { findIdBelow } from "#lib/pages/find-by-address";
import { WEBSITE } from "#lib/pages/page-data";
import { previewOn } from "#lib/pages/preview";
import { getPlan } from "#lib/plans/plan";
import { rehearse } from "#lib/plans/rehearse";
import { findEntries } from "#lib/queries/find-entries";
import { currentExchange } from "#lib/server/runtime";
import { nothingToPreview, PREVIEW_PATH, renderPreview } from "./render-preview";

/** A page as it will be after a plan, by default the first home page. Its links lead on within the same preview, as do `slugs` below a page. */
export async function renderRelease(
  caller: Caller,
  plan: string,
  from: string | undefined,
  slugs: readonly string[] = [],
): Promise<ReactNode> {
  const { name } = await getPlan(caller, plan);
  const scope = {
    ...(await rehearse(caller, plan, currentExchange().ended)),
    previewPath: `${PREVIEW_PATH}/releases/${plan}`,
  };
  const websites = { type: typeNamed(scope.model, WEBSITE), stage: scope.stage };
  const id = from && slugs.length > 0 ? await findIdBelow(scope, from, slugs) : from;
  if (from && !id) return nothingToPreview("There will be no page at this address after the release.");
  const head = id
    ? (await findVisible(scope, scope.stage, [id]))[0]
    : (await findEntries(scope, websites, { limit: 1 })).heads[0];
  if (!head) return nothingToPreview("This will not be published after the release.");
  return renderPreview(scope, await previewOn(scope, head), {
    children: <Ribbon>The site as it will be after {name ? `“${name}”` : "the schedule"}</Ribbon>,
  });
}
