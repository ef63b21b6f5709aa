import { redirect } from "next/navigation";
import type { Author } from "#lib/operations/actor";
import type { Caller } from "#lib/operations/operation";
import { currentExchange } from "#lib/server/runtime";
import { requestCaller } from "./session";

export interface AuthorCaller extends Caller {
  readonly actor: Author;
}

/** For pages of the admin: sends anyone who is not signed in to do so, and to come back. */
export async function requireAuthor(): Promise<AuthorCaller> {
  const { actor, ...caller } = await requestCaller();
  if (actor.kind === "author") return { ...caller, actor };
  const { url, runtime } = currentExchange();
  const query = new URLSearchParams(url.search);
  query.delete("_rsc");
  const next = url.pathname.slice(runtime.basePath.length) + (query.size > 0 ? `?${query}` : "");
  redirect(`/admin/sign-in?${new URLSearchParams({ next })}`);
}
