import { redirect } from "next/navigation";
import { connection } from "next/server";
import type { Author } from "#lib/operations/actor";
import type { Caller } from "#lib/operations/operation";
import { adminCaller } from "#lib/server/bundled";
import { currentExchange } from "#lib/server/runtime";
import { HOLD_PAGES, wayBackTo } from "./urls";

export interface AuthorCaller extends Caller {
  readonly actor: Author;
}

/** For pages of the admin: sends anyone who is not signed in, or is held, to see to that and to come back. */
export async function requireAuthor(): Promise<AuthorCaller> {
  await connection();
  const { actor, ...caller } = adminCaller();
  if (actor.kind === "author" && !actor.hold) return { ...caller, actor: actor as Author };

  const page = actor.kind === "author" && actor.hold ? HOLD_PAGES[actor.hold] : "sign-in";
  redirect(
    `/admin/${page}?${new URLSearchParams({ next: wayBackTo(currentExchange().url, caller.root.basePath) })}`,
  );
}
