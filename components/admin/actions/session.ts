"use server";

import { redirect } from "next/navigation";
import type { Outcome } from "#lib/operations/outcome";
import { perform } from "#lib/server/perform";
import { completeSetup } from "#lib/users/first-administrator";
import { endSession, startSession } from "#lib/users/session";

// These three are the only actions that answer someone who is not signed in.

export async function signInAction(credentials: { email: string; password: string }): Promise<Outcome<void>> {
  return perform(() => startSession(credentials));
}

export async function setUpAction(input: Parameters<typeof completeSetup>[1]): Promise<Outcome<void>> {
  return perform(async (caller) => {
    await completeSetup(caller, input);
    await startSession(input);
  });
}

export async function signOutAction(): Promise<never> {
  await endSession();
  redirect("/admin/sign-in");
}
