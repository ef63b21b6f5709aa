import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { entryId } from "#lib/content/ids";
import { findTargets } from "#lib/pages/targets";
import { LIVE } from "#lib/publishing/stages";
import type { AuthorCaller } from "#lib/users/require-author";
import { missingScreen } from "../shell/author-screen";

/** Leads to wherever an entry is published now, which an open editor can't know. */
export async function liveScreen(caller: AuthorCaller, wanted: string): Promise<ReactNode> {
  const id = entryId.safeParse(wanted).data;
  const url = id && (await findTargets({ ...caller, stage: LIVE }, [id]))(id)?.url;
  if (!url) return missingScreen(caller, "No published page shows this.");
  redirect(url);
}
