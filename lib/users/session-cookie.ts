import { getToken } from "next-auth/jwt";
import type { Database } from "#db/database";
import { hashOf } from "#lib/content/hash";
import type { Actor } from "#lib/operations/actor";
import { currentExchange, type Runtime } from "#lib/server/runtime";
import { ADMIN_AREA } from "./credentials";
import { actorFor, type Claim } from "./sign-in";

/** Cookies ignore ports, so installations on one host need names of their own. */
export function sessionCookie({ secret, origin }: Runtime): { name: string; secure: boolean } {
  const secure = origin?.startsWith("https:") ?? false;
  return {
    secure,
    name: `${secure ? "__Secure-" : ""}footlight.${ADMIN_AREA}.${hashOf(["cookie", secret]).slice(0, 6)}`,
  };
}

/** The author whose session is in a Cookie header, or an anonymous actor. */
export async function actorInCookies(db: Database, cookie = ""): Promise<Actor> {
  const { runtime } = currentExchange();
  const { name } = sessionCookie(runtime);
  const token = await getToken({
    req: { headers: { cookie } },
    cookieName: name,
    salt: name,
    secret: runtime.secret,
  });
  return actorFor(db, token?.claim as Claim | undefined);
}
