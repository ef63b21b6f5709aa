import type { IncomingMessage, ServerResponse } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { eq, lt, sql } from "drizzle-orm";
import { type Database, databaseOn } from "#db/database";
import { formAnswers } from "#db/schema/users";
import { hashOf } from "#lib/content/hash";
import type { Area } from "#lib/model/area";
import { Refusal } from "#lib/operations/refusal";
import { seal, unseal } from "#lib/operations/seal";
import { sign } from "#lib/operations/signature";
import { currentExchange } from "#lib/server/runtime";
import { cookieName, readSessions, signOutCookieName } from "../session";
import { ONCE } from "./sheet";

/** For this long after it was sent, a form that is sent again gets the same answer. */
const KEPT_SECONDS = 60;
const TIMEOUT_MS = 30_000;
const POLL_MS = 50;

/** What is stored of the first request. */
interface Stored<Result> {
  readonly result: Result;
  /** The area's cookies as it carried them. */
  readonly carried: readonly string[];
  /** Its Set-Cookie headers. */
  readonly cookies: readonly string[];
}

interface SentForm {
  readonly request: IncomingMessage;
  readonly response: ServerResponse;
  readonly area: Area;
  readonly fields: URLSearchParams;
}

/**
 * Acts on a form once, however often the browser sends it. A repeat, on any process of this database, waits for the
 * first request and gets its result and its cookies. The result must survive JSON.
 *
 * Each form that is shown has a random value, which is never stored. The answer is found and encrypted by that value
 * and all that was typed, so the database and the installation's secret together can't reveal it.
 */
export async function answerOnce<Result>(form: SentForm, act: () => Promise<Result>): Promise<Result> {
  const { request, response, area, fields } = form;
  if (!fields.get(ONCE)) return act();
  const { runtime, url } = currentExchange();
  const db = databaseOn(runtime.pool);
  const digest = hashOf([url.pathname, url.search, String(fields)]);
  const id = sign(runtime.secret, `form-answer:${digest}`);
  const key = `${runtime.secret}:${digest}`;
  const carried = cookiesOf(area, request.headers.cookie?.split(/;\s*/) ?? []);

  const sealed = await claimOrWait(db, id);
  if (sealed !== undefined) {
    const first = JSON.parse(unseal(key, sealed) ?? "null") as Stored<Result> | null;
    return first && isSameBrowser(area, first, carried) ? repeat(form, first) : act();
  }
  const isThis = eq(formAnswers.id, id);
  const result = await act().catch(async (error: unknown) => {
    await db.delete(formAnswers).where(isThis);
    throw error;
  });
  const cookies = [response.getHeader("set-cookie") ?? []].flat().map(String);
  const stored: Stored<Result> = { result, carried, cookies };
  // The form has been acted on, so its sender must get the answer in any case.
  await db
    .update(formAnswers)
    .set({ answer: seal(key, JSON.stringify(stored)) })
    .where(isThis)
    .catch((error: unknown) => runtime.log.error({ err: error }, "A form's answer could not be stored."));
  return result;
}

export async function removeOldAnswers(db: Database): Promise<void> {
  const oldest = sql`now() - make_interval(secs => ${KEPT_SECONDS})`;
  await db.delete(formAnswers).where(lt(formAnswers.createdAt, oldest));
}

/**
 * The first request's sealed answer, or undefined if this is the first. It polls, since waiting on a lock would hold a
 * connection that the first request may need.
 */
async function claimOrWait(db: Database, id: string): Promise<string | undefined> {
  await removeOldAnswers(db);
  for (const deadline = Date.now() + TIMEOUT_MS; Date.now() < deadline; await sleep(POLL_MS)) {
    const claimed = await db.insert(formAnswers).values({ id }).onConflictDoNothing().returning();
    if (claimed.length > 0) return undefined;
    const [first] = await db.select().from(formAnswers).where(eq(formAnswers.id, id));
    if (first?.answer) return first.answer;
  }
  throw new Refusal(
    "unavailable",
    "This form was sent twice, and the first has no answer yet. It may have worked, so check before you send it again.",
  );
}

const nameOf = (pair: string): string => pair.slice(0, pair.indexOf("="));

/** The area's sign-in and its mark of a sign-out, each as "name=value", in one order. */
function cookiesOf(area: Area, pairs: readonly string[]): string[] {
  const { runtime } = currentExchange();
  const names = [cookieName(runtime, area.key), signOutCookieName(runtime, area.key)];
  return pairs.filter((pair) => names.includes(nameOf(pair)) && !pair.endsWith("=")).sort();
}

/** The cookies that a browser has once it has taken these Set-Cookie headers. */
function withCookies(pairs: readonly string[], lines: readonly string[]): string[] {
  const set = lines.map((line) => line.split(";", 1).join(""));
  return [...pairs.filter((pair) => !set.some((other) => nameOf(other) === nameOf(pair))), ...set];
}

/** A repeat carries the cookies of the first request, or those that it set. After a sign-out it has neither. */
function isSameBrowser(area: Area, first: Stored<unknown>, carried: readonly string[]): boolean {
  const afterFirst = cookiesOf(area, withCookies(first.carried, first.cookies));
  return [first.carried, afterFirst].some((expected) => expected.join() === carried.join());
}

async function repeat<Result>({ request }: SentForm, { result, cookies }: Stored<Result>): Promise<Result> {
  const exchange = currentExchange();
  for (const line of cookies) exchange.setCookie(line);
  const held = withCookies(request.headers.cookie?.split(/;\s*/) ?? [], cookies);
  exchange.sessions = await readSessions(exchange.runtime, held.join("; "));
  return result;
}
