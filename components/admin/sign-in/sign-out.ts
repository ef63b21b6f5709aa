import { useEffect } from "react";
import { loadPart } from "#components/ui/load-part";
import { settle } from "#lib/operations/outcome";
import { report } from "../actions/report";
import { signOutAction } from "../actions/session";

interface SignedIn {
  readonly author: string;
  readonly signInUrl: string;
}

let signedIn: SignedIn | undefined;

/** The shell says whom `signOut` is about. */
export function useSignOutOf({ author, signInUrl }: SignedIn): void {
  useEffect(() => {
    signedIn = { author, signInUrl };
  }, [author, signInUrl]);
}

/** Asks about unsaved work, and signs out. The sign-in page is loaded anew, which empties the router's cache. */
export async function signOut(): Promise<void> {
  if (!signedIn) return;
  const { author, signInUrl } = signedIn;
  const finish = await (await loadPart(import("./unsaved-work")))?.askAboutUnsavedWork(author);
  if (!finish) return;
  const outcome = await settle(signOutAction());
  if (!outcome.ok) return report({ ...outcome, message: `You are still signed in. ${outcome.message}` });
  finish();
  // The page's watcher hides it at once, and keeps an editor from asking about its unsaved work again.
  dispatchEvent(new Event("footlight:signed-out"));
  location.replace(signInUrl);
}
