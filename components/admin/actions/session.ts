"use server";

import { ADMIN_AREA } from "#lib/access/grants";
import type { Outcome } from "#lib/operations/outcome";
import { performForAnyone } from "#lib/server/perform";
import { accountsOf, type SignInResult } from "#lib/users/api/accounts";

// These three are the only actions that answer someone who is not signed in.

export async function signInAction(credentials: {
  login: string;
  password: string;
}): Promise<Outcome<SignInResult>> {
  return performForAnyone(() => accountsOf(ADMIN_AREA).signIn(credentials));
}

export async function enterCodeAction(code: string): Promise<Outcome<void>> {
  return performForAnyone(() => accountsOf(ADMIN_AREA).enterCode(code));
}

export async function signOutAction(): Promise<Outcome<void>> {
  return performForAnyone(async () => accountsOf(ADMIN_AREA).signOut());
}
