import type { IncomingMessage, ServerResponse } from "node:http";
import { lt } from "drizzle-orm";
import type { Database } from "#db/database";
import { nonces } from "#db/schema/replication";
import { causeOf, codeOf } from "#lib/operations/errors";
import type { Caller } from "#lib/operations/operation";
import { answer } from "#lib/server/answer";
import { isStampedBy, type Stamps, stampsIn, unwrap, wrap } from "./envelope";
import {
  MAX_BODY_BYTES,
  PROTOCOL,
  refuseStrange,
  type Reply,
  type Request,
  ROUTE,
  Setback,
  type Step,
  STEPS,
  understood,
} from "./protocol";

export type Handlers = { readonly [Name in Step]: (request: Request<Name>) => Promise<Reply<Name>> };

/** How far a request's time may be from the instance's. Nonces are remembered for as long. */
const WINDOW_MS = 5 * 60 * 1000;

const STATUSES = { clock: 401, replayed: 401, stale: 409, held: 422, failed: 500 };

/** The instance's end: it answers a request that one of the secrets has signed, and refuses any other. */
export async function receive(
  { db, log }: Caller,
  secrets: readonly string[],
  handlers: Handlers,
  { request, response, path }: { request: IncomingMessage; response: ServerResponse; path: string },
): Promise<unknown> {
  const refuse = (status: number, text: string): true =>
    answer(response.setHeader("connection", "close"), status, text);
  if (Number(request.headers["content-length"]) > MAX_BODY_BYTES)
    return refuse(413, "The body is too large.");
  const stamps = stampsIn(
    request.headers,
    `${request.method} ${path}${request.url?.match(/\?.*/s)?.[0] ?? ""}`,
  );
  const secret = secrets.find((one) => isStampedBy(one, stamps));
  if (!secret) return refuse(401, "The request is not signed with this instance's secret.");
  const message = await unwrap(secret, stamps, request.iterator({ destroyOnReturn: false })).catch(
    () => undefined,
  );
  if (message === undefined) return refuse(400, "The body is not the one that was signed, or can't be read.");

  const reply = (status: number, result: unknown): void => {
    const { headers, body } = wrap(secret, { ...stamps, line: String(status) }, result);
    response.writeHead(status, headers).end(body);
  };
  try {
    await refuseOld(db, stamps);
    reply(200, await handle(handlers, stamps, path.slice(ROUTE.length), message));
  } catch (error) {
    const { fault, message: words } = setbackOf(error);
    // The error itself holds the statement's parameters, which are members' data.
    if (fault === "failed") log.error(`A request from the author was not carried out. ${words}`);
    reply(STATUSES[fault], { fault, message: words, now: Date.now() });
  }
}

function setbackOf(error: unknown): Setback {
  if (error instanceof Setback) return error;
  return isAboutData(error)
    ? new Setback("held", `It can't store what the author has sent: ${causeOf(error)}`)
    : new Setback("failed", `It failed: ${causeOf(error)}`);
}

/** PostgreSQL's classes for a row given twice, a bad value, a broken constraint and a value that is too large. */
function isAboutData(error: unknown): boolean {
  return error instanceof Error && (/^(21|22|23|54)\w{3}$/.test(codeOf(error)) || isAboutData(error.cause));
}

async function refuseOld(db: Database, { time, nonce }: Stamps): Promise<void> {
  if (!(Math.abs(Date.now() - Number(time)) <= WINDOW_MS))
    throw new Setback("clock", "Its clock differs from the author's.");
  const { rowCount } = await db
    .insert(nonces)
    .values({ nonce, sentAt: new Date(Number(time)) })
    .onConflictDoNothing();
  if (rowCount === 0) throw new Setback("replayed", "It has had this request before.");
}

function handle(handlers: Handlers, { protocol }: Stamps, step: string, message: unknown): Promise<unknown> {
  if (protocol !== PROTOCOL || !Object.hasOwn(STEPS, step)) refuseStrange();
  return handlers[step as Step](understood(STEPS[step as Step].request, message) as never);
}

export async function forgetOldNonces(db: Database): Promise<void> {
  await db.delete(nonces).where(lt(nonces.sentAt, new Date(Date.now() - 2 * WINDOW_MS)));
}
