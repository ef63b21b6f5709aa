import { generateKeyPairSync } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import Provider from "oidc-provider";

const FORM =
  '<!doctype html><title>Harbour ID</title><form method="post"><input name="who" aria-label="Who"><button>Allow</button></form>';

/** A real OpenID Connect provider on loopback. Whoever types an id is signed in, with the claims that `people` has for it. */
export async function startOidc() {
  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const issuer = `http://127.0.0.1:${server.address().port}`;
  const people = new Map();

  function admit(redirectUri) {
    const provider = new Provider(issuer, {
      clients: [{ client_id: "playhouse", client_secret: "a client's secret", redirect_uris: [redirectUri] }],
      claims: { email: ["email", "email_verified"], profile: ["name"] },
      cookies: { keys: ["a key for cookies"] },
      jwks: {
        keys: [generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey.export({ format: "jwk" })],
      },
      features: { devInteractions: { enabled: false } },
      pkce: { required: () => true },
      ttl: { AccessToken: 60, Grant: 60, IdToken: 60, Interaction: 60, Session: 60 },
      findAccount: (_context, sub) => ({ accountId: sub, claims: () => ({ sub, ...people.get(sub) }) }),
    });
    server.on("request", async (request, response) => {
      if (!request.url.startsWith("/interaction/")) return provider.callback()(request, response);
      if (request.method === "GET") return response.setHeader("content-type", "text/html").end(FORM);
      const accountId = new URLSearchParams(await text(request)).get("who");
      if (!accountId) return provider.interactionFinished(request, response, { error: "access_denied" });
      const grant = new provider.Grant({ accountId, clientId: "playhouse" });
      grant.addOIDCScope("openid email profile");
      await provider.interactionFinished(request, response, {
        login: { accountId },
        consent: { grantId: await grant.save() },
      });
    });
  }

  return {
    env: {
      OIDC_ISSUER: issuer,
      OIDC_NAME: "Harbour ID",
      OIDC_CLIENT_ID: "playhouse",
      OIDC_CLIENT_SECRET: "a client's secret",
    },
    people,
    admit,
    stop: () => server.close().closeAllConnections(),
  };
}
