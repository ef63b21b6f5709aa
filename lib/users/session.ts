import { randomBytes } from "node:crypto";
import { decode, encode } from "next-auth/jwt";
import { databaseOn } from "#db/database";
import { ADMIN_AREA } from "#lib/access/grants";
import { hashOf } from "#lib/content/hash";
import type { Area } from "#lib/model/area";
import type { User, Visitor } from "#lib/operations/actor";
import { isInstance } from "#lib/publishing/stages";
import { currentExchange, exchanges, type Runtime } from "#lib/server/runtime";
import { actorFor, type Claim, findAnonymous } from "./identify";

const PENDING_SECONDS = 10 * 60;
/** Browsers keep no cookie longer. */
const LONGEST_SECONDS = 400 * 24 * 60 * 60;
/** A tab that has been asleep for this long still learns of a sign-out. */
const SIGN_OUT_SECONDS = 24 * 60 * 60;

/** Who a request comes from. Each map is by area. */
export interface Sessions {
  readonly anonymous: Visitor;
  readonly claims: Map<string, Claim>;
  readonly users: Map<string, User>;
}

/** Cookies ignore ports, so installations on one host need names of their own. */
export function cookieName({ secret, origin }: Runtime, area: string): string {
  return `${isSecure(origin) ? "__Secure-" : ""}footlight.${area}.${hashOf(["cookie", secret]).slice(0, 6)}`;
}

/**
 * Each sign-out gives this cookie a new value. It opens nothing, and scripts read it to clear the user's open pages.
 * Its name has no "footlight.", by which a CDN knows the requests that it must pass on.
 */
export const signOutCookieName = (runtime: Runtime, area: string): string =>
  cookieName(runtime, area).replace("footlight.", "footlight-signed-out.");

/** Whether a Cookie header has a sign-in to any area, valid or not. */
export function hasSignIn(runtime: Runtime, header: string): boolean {
  return (
    header.includes("footlight.") &&
    [...runtime.model.areas.keys()].some((area) => header.includes(`${cookieName(runtime, area)}=`))
  );
}

export const isSecure = (origin: string | undefined): boolean => origin?.startsWith("https:") ?? false;

export async function readSessions(runtime: Runtime, header = ""): Promise<Sessions> {
  const sessions: Sessions = {
    anonymous: await runtime.follower.read(findAnonymous),
    claims: new Map(),
    users: new Map(),
  };
  const cookies = header.split(/;\s*/);
  for (const area of runtime.model.areas.values()) {
    if (area.key === ADMIN_AREA && isInstance(runtime)) continue;
    const name = cookieName(runtime, area.key);
    const token = cookies.find((cookie) => cookie.startsWith(`${name}=`))?.slice(name.length + 1);
    // The name is the key's salt, so that one area's cookie can't be read as another's.
    const payload = token
      ? await decode({ token, salt: name, secret: runtime.secret }).catch(() => null)
      : null;
    if (payload?.claim) await remember(runtime, sessions, area, payload.claim as Claim);
  }
  return sessions;
}

async function remember(
  { pool }: Runtime,
  { claims, users }: Sessions,
  area: Area,
  claim: Claim,
): Promise<void> {
  const user = await actorFor(databaseOn(pool), area, claim);
  claims.set(area.key, claim);
  if (user) users.set(area.key, user);
  else users.delete(area.key);
}

function sendCookie(name: string, value: string, seconds: number, { isForScripts = false } = {}): void {
  const { runtime, setCookie } = currentExchange();
  const parts = [
    `${name}=${value}`,
    `Path=${runtime.basePath || "/"}`,
    `Max-Age=${seconds}`,
    !isForScripts && "HttpOnly",
    "SameSite=Lax",
    isSecure(runtime.origin) && "Secure",
  ];
  setCookie(parts.filter(Boolean).join("; "));
}

/** Sets the area's cookie. The rest of this request already runs as the user. */
export async function startSession(area: Area, claim: Claim): Promise<void> {
  const { runtime, sessions } = currentExchange();
  const { sessionSeconds } = area.signIn;
  const maxAge = claim.isPending ? PENDING_SECONDS : sessionSeconds > 0 ? sessionSeconds : LONGEST_SECONDS;
  const name = cookieName(runtime, area.key);
  sendCookie(name, await encode({ token: { claim }, salt: name, secret: runtime.secret, maxAge }), maxAge);
  await remember(runtime, sessions, area, claim);
}

export function endSession(area: Area): void {
  const { runtime, sessions } = currentExchange();
  sendCookie(cookieName(runtime, area.key), "", 0);
  const mark = randomBytes(6).toString("hex");
  sendCookie(signOutCookieName(runtime, area.key), mark, SIGN_OUT_SECONDS, { isForScripts: true });
  sessions.claims.delete(area.key);
  sessions.users.delete(area.key);
}

/** If this request is the user's own, it follows a change to the account. A new stamp ends only their other sessions. */
export async function followAccount(area: Area, claim: Claim): Promise<void> {
  const exchange = exchanges.getStore();
  if (exchange?.sessions.users.get(area.key)?.id !== claim.id) return;
  if (exchange.sessions.claims.get(area.key)?.stamp !== claim.stamp) await startSession(area, claim);
  else await remember(exchange.runtime, exchange.sessions, area, claim);
}
