import NextAuth, { CredentialsSignin } from "next-auth";
import Credentials from "next-auth/providers/credentials";
import { cookies } from "next/headers";
import { cache } from "react";
import type { Caller } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import { anonymousCaller } from "#lib/server/bundled";
import { currentExchange } from "#lib/server/runtime";
import { actorInCookies, sessionCookie } from "./session-cookie";
import { checkCredentials } from "./sign-in";

const SESSION_SECONDS = 7 * 24 * 60 * 60;

const nextAuth = NextAuth(() => {
  const { runtime } = currentExchange();
  const { name, secure } = sessionCookie(runtime);
  return {
    secret: runtime.secret,
    trustHost: true,
    useSecureCookies: secure,
    session: { strategy: "jwt", maxAge: SESSION_SECONDS },
    cookies: {
      sessionToken: {
        name,
        options: { httpOnly: true, sameSite: "lax", secure, path: runtime.basePath || "/" },
      },
    },
    providers: [
      Credentials({
        authorize: ({ email, password }) =>
          checkCredentials(anonymousCaller(), { email: String(email), password: String(password) }),
      }),
    ],
    callbacks: { jwt: ({ token, user }) => (user ? { claim: user } : token) },
    logger: { error: (error) => runtime.log.debug({ err: error }, "next-auth refused a sign-in.") },
  };
});

/**
 * The caller for this request: the author whose cookie came with it, or an anonymous one. It does not use `auth()`,
 * which reads the request's header and so misses a cookie that an action has just set.
 */
export const requestCaller = cache(async (): Promise<Caller> => {
  const caller = anonymousCaller();
  return { ...caller, actor: await actorInCookies(caller.db, (await cookies()).toString()) };
});

/** Sets the session's cookie. */
export async function startSession({ email, password }: { email: string; password: string }): Promise<void> {
  try {
    await nextAuth.signIn("credentials", { email, password, redirect: false, redirectTo: "/" });
  } catch (error) {
    if (error instanceof CredentialsSignin)
      throw new Refusal("invalid", "The email or the password is wrong.");
    throw error;
  }
}

export async function endSession(): Promise<void> {
  await nextAuth.signOut({ redirect: false, redirectTo: "/" });
}
