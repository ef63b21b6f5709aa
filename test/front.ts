import { once } from "node:events";
import { createServer } from "node:http";
import { encode } from "next-auth/jwt";
import { onTestFinished } from "vitest";
import { Follower } from "#lib/cache/follower";
import { addressReader } from "#lib/server/client-address";
import { front } from "#lib/server/front";
import { currentExchange } from "#lib/server/runtime";
import { cookieName } from "#lib/users/session";
import { addAuthor } from "./desk";

/** Footlight's server without Next.js, on loopback. It gives `fetch` as a visitor, and as the caller's author.
 * In place of a page it answers 501, with an account page's sheet or the errors of a form that was refused. */
export async function serveFront(pool, { actor, ...caller }) {
  const follower = new Follower(pool, caller.log);
  onTestFinished(() => follower.stop());
  const runtime = { ...caller, follower, cdnSeconds: 0, basePath: "", addressOf: addressReader([]) };
  const server = createServer(
    front(runtime, async (_request, response) => {
      const { account, refusedForm } = currentExchange();
      response.writeHead(501).end(JSON.stringify(account?.sheet ?? [...(refusedForm?.errors ?? [])]));
    }),
  );
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  await addAuthor(pool, actor);
  const { secret } = caller;
  const name = cookieName(runtime, "admin");
  const cookie = `${name}=${await encode({ secret, salt: name, token: { claim: { id: actor.id, stamp: "stamp" } } })}`;
  const origin = `http://127.0.0.1:${server.address().port}`;
  const visitor = (path, options = {}) => fetch(origin + path, { redirect: "manual", ...options });
  return {
    origin,
    cookie,
    visitor,
    signedIn: (path, options = {}) => visitor(path, { ...options, headers: { cookie } }),
  };
}

export const bytesOf = async (response) => Buffer.from(await (await response).arrayBuffer());
