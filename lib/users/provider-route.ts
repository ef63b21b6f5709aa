import NextAuth, { customFetch, type NextAuthResult, type Profile } from "next-auth";
import { cookies } from "next/headers";
import type { NextRequest } from "next/server";
import type { Area, Provider } from "#lib/model/area";
import { system } from "#lib/operations/actor";
import { causeOf } from "#lib/operations/errors";
import { isRefusal, Refusal } from "#lib/operations/refusal";
import type { Scope } from "#lib/operations/scope";
import { currentExchange, visitorScope } from "#lib/server/runtime";
import { nextFor } from "./pages/open-page";
import { onward } from "./pages/ready-page";
import { fetchFromProvider } from "./provider-fetch";
import { signInByProvider } from "./provider-sign-in";
import { cookieName, isSecure, startSession } from "./session";
import { accountUrl } from "./urls";

const TRIP_SECONDS = 15 * 60;

/** One trip to a provider and back. next-auth speaks the protocol, and the session is Footlight's own. */
interface Trip {
  readonly scope: Scope;
  readonly area: Area;
  readonly provider: Provider;
  /** The whole address that next-auth's routes are below. */
  readonly base: string;
  readonly nextCookie: string;
}

/** Answers `/api/auth/AREA/signin/ID` and `/api/auth/AREA/callback/ID`. Undefined means that there is no such provider. */
export async function routeProvider(
  request: Request,
  [key = "", step, id]: readonly string[],
): Promise<Response | undefined> {
  const scope = visitorScope();
  const area = scope.model.areas.get(key);
  const provider = area?.providers.find((one) => one.id === id);
  if (!area || !provider) return undefined;
  const { runtime, url } = currentExchange();
  const trip = {
    scope,
    area,
    provider,
    base: `${scope.ownOrigin}${runtime.basePath}/api/auth/${key}`,
    nextCookie: `${cookieName(runtime, key)}.next`,
  };
  const next = nextFor(
    area,
    step === "signin" ? url.searchParams.get("next") : (await cookies()).get(trip.nextCookie)?.value,
  );

  const location = await (step === "signin" ? leave(trip, next) : comeBack(trip, request, next)).catch(
    (error: unknown) => {
      if (!isRefusal(error)) throw error;
      return accountUrl(scope, area, "sign-in", { next, failed: error.code });
    },
  );
  return new Response(null, { status: 303, headers: { location, "cache-control": "no-store" } });
}

async function leave(trip: Trip, next: string | undefined): Promise<string> {
  const { GET, POST } = handlersFor(trip, () => undefined);
  // next-auth wants a form with its own token. A link needs none: it can sign visitors in only as themselves.
  const issued = await GET(new Request(`${trip.base}/csrf`) as NextRequest);
  const cookie = issued.headers
    .getSetCookie()
    .map((line) => line.split(";")[0])
    .join("; ");
  const body = new URLSearchParams((await issued.json()) as Record<string, string>);
  const reply = await POST(
    new Request(`${trip.base}/signin/${trip.provider.id}`, {
      method: "POST",
      headers: { cookie },
      body,
    }) as NextRequest,
  );

  const location = reply.headers.get("location");
  if (!location || location.startsWith(trip.base))
    throw new Refusal("unavailable", "The provider can't be reached.");
  passCookies(reply);
  (await cookies()).set(trip.nextCookie, next ?? "", { ...cookieOptions(trip), maxAge: TRIP_SECONDS });
  return location;
}

async function comeBack(trip: Trip, { headers }: Request, next: string | undefined): Promise<string> {
  const { scope, area, provider, base } = trip;
  const vouched: Profile[] = [];
  const { GET } = handlersFor(trip, (profile) => vouched.push(profile));
  await GET(
    new Request(`${base}/callback/${provider.id}${currentExchange().url.search}`, { headers }) as NextRequest,
  );
  const [profile] = vouched;
  if (!profile?.sub) throw new Refusal("unavailable", "The provider has vouched for nobody.");

  const claim = await signInByProvider(
    { ...scope, actor: system },
    {
      ...{ area: area.key, issuer: provider.issuer, subject: profile.sub },
      ...{ email: profile.email ?? undefined, name: profile.name ?? undefined },
      isEmailVerified: String(profile.email_verified ?? provider.trustEmail) === "true",
    },
  );
  await startSession(area, claim);
  return onward({ scope, area, next });
}

function cookieOptions({ base }: Trip): { httpOnly: true; sameSite: "lax"; secure: boolean; path: string } {
  return { httpOnly: true, sameSite: "lax", secure: isSecure(base), path: new URL(base).pathname };
}

function passCookies({ headers }: Response): void {
  for (const line of headers.getSetCookie()) currentExchange().setCookie(line);
}

function handlersFor(trip: Trip, onVouched: (profile: Profile) => unknown): NextAuthResult["handlers"] {
  const { scope, area, provider, base } = trip;
  const named = (use: string) => ({
    name: `${cookieName(currentExchange().runtime, area.key)}.${use}`,
    options: cookieOptions(trip),
  });
  return NextAuth({
    secret: scope.secret,
    trustHost: true,
    basePath: new URL(base).pathname,
    cookies: {
      state: named("state"),
      nonce: named("nonce"),
      pkceCodeVerifier: named("pkce"),
      callbackUrl: named("url"),
    },
    providers: [
      {
        ...{ id: provider.id, name: provider.name, issuer: provider.issuer },
        ...{ clientId: provider.clientId, clientSecret: provider.clientSecret },
        type: "oidc",
        checks: ["pkce", "state", "nonce"],
        // The ID token is still checked. Many providers give the address only at their userinfo endpoint.
        idToken: false,
        [customFetch]: fetchFromProvider,
      },
    ],
    callbacks: {
      // An address in reply stops next-auth before it makes a session of its own.
      signIn({ profile }) {
        if (profile) onVouched(profile);
        return "/";
      },
    },
    logger: {
      error: (error) =>
        scope.log.warn(
          `The sign-in through "${provider.id}" failed: ${causeOf((error.cause as { err?: unknown } | undefined)?.err ?? error.message)}`,
        ),
    },
  }).handlers;
}
