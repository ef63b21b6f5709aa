import type { IncomingHttpHeaders, IncomingMessage } from "node:http";
import type { Reading } from "#lib/cache/reading";
import { findAnonymous } from "#lib/users/identify";
import { currentExchange, type Exchange, exchanges, type Runtime } from "../runtime";
import { securityHeaders } from "../security/headers";
import { askForNonce, POLICY_HEADER, policyFor } from "../security/policy";
import type { BuildFacts } from "./build-facts";
import { capture, type NextHandler, type Rendered } from "./capture";
import { withHashes } from "./inline-scripts";
import { withoutRuntime } from "./scripts";
import { Turnstile } from "./turnstile";

/** A page as Next.js has rendered it, with the status that it asked for. */
export interface RenderedPage extends Rendered, Pick<Exchange, "page"> {
  /** It has kept Next.js's scripts. */
  readonly isHydrated: boolean;
}

/** Renders the site's pages whole, and takes out the scripts that they don't need. */
export class Renderer {
  private readonly turnstile = new Turnstile();

  constructor(
    private readonly runtime: Runtime,
    private readonly next: NextHandler,
    private readonly facts: BuildFacts,
  ) {}

  /** For the request in hand, with all that it has sent. */
  forRequest({ headers }: IncomingMessage): Promise<RenderedPage> {
    // What the server has read of a form's body, and the compression, are not for Next.js.
    const {
      "accept-encoding": encoding,
      "content-type": type,
      "content-length": length,
      "transfer-encoding": chunked,
      ...rest
    } = headers;
    return this.render(currentExchange(), rest);
  }

  /** For every anonymous visitor alike. Nothing of a request but its address is in reach of the page. */
  async forEveryone(url: URL, reading: Reading): Promise<RenderedPage> {
    let end = (): void => undefined;
    const exchange: Exchange = {
      ...{ id: exchanges.getStore()?.id, runtime: this.runtime, url, reading },
      address: "unknown",
      sessions: { anonymous: await findAnonymous(reading.db), claims: new Map(), users: new Map() },
      ended: new Promise<void>((resolve) => (end = resolve)),
      setCookie: () => (reading.isPersonal = true),
    };
    return exchanges.run(exchange, () => this.render(exchange, { host: url.host })).finally(end);
  }

  private async render(exchange: Exchange, headers: IncomingHttpHeaders): Promise<RenderedPage> {
    const nonce = askForNonce(headers);
    const rendered = await this.turnstile.pass(() => capture(this.next, exchange.url, headers));
    const { reply = { status: 200 }, page, account } = exchange;
    const isAsPlanned = rendered.status === 200;
    const whole = rendered.body.toString();
    const plain = isAsPlanned ? withoutRuntime(whole, this.facts.frameworkModules) : undefined;
    const { html, sources } = withHashes(plain ?? whole, nonce);
    return {
      page,
      status: isAsPlanned ? reply.status : rendered.status,
      headers: {
        ...(!account && securityHeaders(this.runtime)),
        [POLICY_HEADER]: policyFor(this.runtime, sources, { isGuarded: account !== undefined }),
        ...rendered.headers,
        ...(isAsPlanned && reply.headers),
        ...(this.runtime.reception?.stage?.isLast === false && { "x-robots-tag": "noindex" }),
      },
      body: Buffer.from(html),
      isHydrated: plain === undefined,
    };
  }
}
