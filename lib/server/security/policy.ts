import { createHash, randomBytes } from "node:crypto";
import type { IncomingHttpHeaders, IncomingMessage, ServerResponse } from "node:http";
import type { ContentSecurityPolicy } from "#lib/model/content-policy";
import type { Model } from "#lib/model/model";
import type { Runtime } from "../runtime";
import { isRemote } from "../view-assets";

export const POLICY_HEADER = "content-security-policy";

const SELF = "'self'";
/** A browser ignores it beside a nonce or a hash. */
const ANY_INLINE = "'unsafe-inline'";

export const hashSource = (script: string): string =>
  `'sha256-${createHash("sha256").update(script).digest("base64")}'`;

/** Has Next.js mark its own scripts with a new nonce. It takes that from the request, whatever the client has put there. */
export function askForNonce(headers: IncomingHttpHeaders): string {
  const nonce = randomBytes(16).toString("hex");
  headers[POLICY_HEADER] = `script-src 'nonce-${nonce}'`;
  return nonce;
}

/** The policy of a page whose inline scripts have these hashes or this nonce. No other site may frame one that is guarded. */
export function policyFor(
  { model, reloads }: Pick<Runtime, "model" | "reloads">,
  inline: readonly string[],
  { isGuarded }: { isGuarded: boolean },
): string {
  const listed = sourcesOf(model);
  const trusted = listed["script-src"]?.includes(ANY_INLINE)
    ? []
    : [...inline, ...(reloads ? [hashSource(reloads.script)] : [])];
  const own: ContentSecurityPolicy = {
    // React rebuilds the server's stacks with eval, in development alone.
    "script-src": [...trusted, ...(reloads ? ["'unsafe-eval'"] : [])],
    // React writes style attributes, and the editor's libraries add style elements.
    "style-src": [ANY_INLINE],
    "img-src": ["data:", "blob:"],
    "font-src": ["data:"],
    "frame-ancestors": [],
  };
  const all = { ...listed, ...(isGuarded && { "frame-ancestors": [] }) };
  const directives = (Object.keys({ ...own, ...all }) as (keyof ContentSecurityPolicy)[]).map((name) =>
    [name, ...new Set([SELF, ...(own[name] ?? []), ...(all[name] ?? [])])].join(" "),
  );
  return [`default-src ${SELF}`, ...directives, "object-src 'none'", "base-uri 'none'"].join("; ");
}

/** Gives a policy to a page that Next.js sends as it renders it. One from the project's proxy or next.config.ts comes first. */
export function protectStreamed(
  runtime: Runtime,
  request: IncomingMessage,
  response: ServerResponse,
  isGuarded: boolean,
): void {
  const nonce = askForNonce(request.headers);
  const writeHead = response.writeHead.bind(response) as (...parameters: unknown[]) => ServerResponse;
  response.writeHead = (...parameters: unknown[]) => {
    if (
      !response.hasHeader(POLICY_HEADER) &&
      String(response.getHeader("content-type")).startsWith("text/html")
    ) {
      // A page of the project's own that was made ahead of the request can't know its nonce.
      const isPrerendered = response.hasHeader("x-nextjs-prerender") || response.hasHeader("x-nextjs-cache");
      response.setHeader(
        POLICY_HEADER,
        policyFor(runtime, [isPrerendered ? ANY_INLINE : `'nonce-${nonce}'`], { isGuarded }),
      );
    }
    return writeHead(...parameters);
  };
}

const known = new WeakMap<Model, ContentSecurityPolicy>();

/** What the site lists, with the origins of the styles and scripts that its layouts and components name. */
function sourcesOf(model: Model): ContentSecurityPolicy {
  const { contentSecurityPolicy: listed, layouts, components } = model;
  const origins = (kind: "scripts" | "styles"): string[] =>
    [...layouts.values(), ...components.values()]
      .flatMap((declared) => declared[kind] ?? [])
      .filter((path) => isRemote(path) && URL.canParse(path))
      .map((path) => new URL(path).origin);
  const sources = known.get(model) ?? {
    ...listed,
    "script-src": [...(listed["script-src"] ?? []), ...origins("scripts")],
    "style-src": [...(listed["style-src"] ?? []), ...origins("styles")],
  };
  known.set(model, sources);
  return sources;
}
