import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { entryId } from "#lib/content/ids";
import { LIVE, stageNamed } from "#lib/publishing/stages";
import { findTargets } from "#lib/pages/targets";
import type { AuthorCaller } from "#lib/users/require-author";
import { missingScreen, type Query } from "../shell/author-screen";

/** Leads to wherever an entry is published now, on the last stage or the one named, which an open editor can't know. */
export async function liveScreen(caller: AuthorCaller, query: Query, wanted: string): Promise<ReactNode> {
  const id = entryId.safeParse(wanted).data;
  const { name, origin, instances } = stageNamed(caller, query.stage ?? LIVE);
  const url = id && (await findTargets({ ...caller, stage: name }, [id]))(id)?.url;
  if (!url) return missingScreen(caller, "No published page shows this.");
  const found = new URL(url, caller.root.origin);
  const served = origin ?? instances[0]?.url;
  const hasOwnDomain = name === LIVE && found.origin !== caller.root.origin;
  redirect(served && !hasOwnDomain ? new URL(found.pathname + found.search, served).href : url);
}
