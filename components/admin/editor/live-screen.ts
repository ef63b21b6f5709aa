import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { entryId } from "#lib/content/ids";
import { absoluteUrlOf, findAddresses } from "#lib/pages/addresses";
import { LIVE } from "#lib/publishing/stages";
import { currentRoot } from "#lib/server/runtime";
import type { AuthorCaller } from "#lib/users/require-author";
import { missingScreen } from "../shell/author-screen";

/** Leads to wherever a page is published now, which an open editor can't know. */
export async function liveScreen(caller: AuthorCaller, wanted: string): Promise<ReactNode> {
  const id = entryId.safeParse(wanted).data;
  const address = id && (await findAddresses(caller.db, LIVE, [id])).get(id);
  if (!address) return missingScreen(caller, "This page is not published.");
  redirect(absoluteUrlOf(address, currentRoot()));
}
