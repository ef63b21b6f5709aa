import { randomUUID } from "node:crypto";
import { type Dispatcher, request } from "undici";
import { cleanText } from "#lib/content/clean-data";
import { causeOf, codeOf } from "#lib/operations/errors";
import { isStampedBy, stampsIn, unwrap, wrap } from "./envelope";
import {
  failure,
  MAX_BODY_BYTES,
  PROTOCOL,
  type Reply,
  type Request,
  ROUTE,
  Setback,
  type Step,
  STEPS,
} from "./protocol";

export interface LineOptions {
  readonly url: string;
  readonly secret: string;
  readonly from: Request<"greet">["from"];
  readonly dispatcher: Dispatcher;
  readonly timeoutMs: number;
  readonly signal: AbortSignal;
}

/** The slowest line that is still waited for: 50 kB a second. */
const BYTES_PER_MS = 50;

/** An unsigned reply may be anybody's, so its own words are never shown. */
const UNSIGNED: Readonly<Record<number, string>> = {
  200: "Its reply is not signed with its secret. Check that the address is that of the instance.",
  401: "It refuses the secret. Check that FOOTLIGHT_STAGES has its FOOTLIGHT_REPLICATION_SECRET.",
  404: "No public instance answers at this address. Check the address, and FOOTLIGHT_ROLE there.",
  413: "Something on the way refuses large requests. Let the proxy in front of it accept 24 MB.",
};

const UNREACHED: Readonly<Record<string, string>> = {
  ECONNREFUSED: "Nothing listens at its address.",
  ENOTFOUND: "Its host name is not known.",
  ECONNRESET: "The connection broke.",
  UND_ERR_SOCKET: "The connection broke.",
};

/** The author's end of the connection to one instance. */
export class Line {
  /** How far the instance's clock is ahead. */
  private offset = 0;

  constructor(private readonly options: LineOptions) {}

  /** `workMs` is the time that the instance may need beyond the usual. */
  async call<Name extends Step>(
    step: Name,
    given: Omit<Request<Name>, "from">,
    workMs = 0,
  ): Promise<Reply<Name>> {
    const { status, message } = await this.exchange(step, { ...given, from: this.options.from }, workMs);
    const reply = STEPS[step].reply.safeParse(message);
    if (status === 200 && reply.success) return reply.data as Reply<Name>;
    const { data: failed } = failure.safeParse(message);
    if (!failed) throw new Setback("failed", "Its reply can't be understood.");
    if (failed.fault === "clock") this.offset = Math.round(failed.now - Date.now());
    throw new Setback(failed.fault, cleanText(failed.message.slice(0, 1000)));
  }

  private async exchange(
    step: Step,
    message: unknown,
    workMs: number,
  ): Promise<{ status: number; message: unknown }> {
    const { url, secret, dispatcher, timeoutMs, signal } = this.options;
    const cover = {
      line: `POST ${ROUTE}${step}`,
      time: String(Date.now() + this.offset),
      nonce: randomUUID(),
    };
    const sent = wrap(secret, cover, message);
    const ending = new AbortController();
    const end = (): void => ending.abort(new Setback("failed", "It does not answer in time."));
    let timer = setTimeout(end, timeoutMs + workMs + sent.body.length / BYTES_PER_MS);
    signal.throwIfAborted();
    signal.addEventListener("abort", end);
    try {
      const reply = await request(url + ROUTE + step, {
        ...sent,
        method: "POST",
        dispatcher,
        signal: ending.signal,
        headersTimeout: 0,
      });
      const status = reply.statusCode;
      const stamps = { ...stampsIn(reply.headers, String(status)), nonce: cover.nonce };
      if (!isStampedBy(secret, stamps)) {
        await reply.body.dump();
        throw new Setback(
          "failed",
          UNSIGNED[status] ?? `It is not answering, or is starting (HTTP ${status}).`,
        );
      }
      // A reply that carries a visitor's files takes time too.
      clearTimeout(timer);
      timer = setTimeout(
        end,
        timeoutMs + Math.min(Number(reply.headers["content-length"]) || 0, MAX_BODY_BYTES) / BYTES_PER_MS,
      );
      const message = await unwrap(secret, stamps, reply.body);
      if (stamps.protocol === PROTOCOL) return { status, message };
      const older = Number(stamps.protocol) < Number(PROTOCOL) ? "instance" : "author";
      throw new Setback("held", `It runs another version of Footlight. Upgrade the ${older}.`);
    } catch (error) {
      if (error instanceof Setback) throw error;
      throw new Setback("failed", UNREACHED[codeOf(error)] ?? `It can't be reached: ${causeOf(error)}`);
    } finally {
      clearTimeout(timer);
      signal.removeEventListener("abort", end);
    }
  }
}
