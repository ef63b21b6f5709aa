import type { IncomingMessage, ServerResponse } from "node:http";
import { pipeline } from "node:stream/promises";
import { findHidden } from "#lib/access/visibility";
import { codeOf } from "#lib/operations/errors";
import { fileUrl, localeOf } from "#lib/pages/addresses";
import { findWebsite } from "#lib/pages/find-page";
import { LIVE } from "#lib/publishing/stages";
import { isReading } from "#lib/server/forms";
import { hasOwnRoute } from "#lib/server/own-routes";
import { currentExchange, visitorScope } from "#lib/server/runtime";
import { feedOf, feedsOf } from "./feed";
import { robotsOf } from "./robots";
import { sitemapOf } from "./sitemap";

/** The paths that crawlers ask for. A website can have a prefix. */
export const CRAWLER_FILES = /^(?:\/[a-z\d-]+)?\/(sitemap\.xml|feeds\/[\w-]+\.xml)$|^\/(robots\.txt)$/;
const TYPES: Readonly<Record<string, string>> = {
  "robots.txt": "text/plain",
  "sitemap.xml": "application/xml",
};

/** Answers for robots.txt, sitemaps and feeds, as an anonymous visitor whoever asks. It says whether it has. */
export async function routeCrawlers(
  request: IncomingMessage,
  response: ServerResponse,
  path: string,
): Promise<boolean> {
  const name = path.match(CRAWLER_FILES)?.slice(1).find(Boolean);
  const text = name && isReading(request) && !hasOwnRoute(path.slice(1)) && (await contentOf(name));
  if (!text) return false;
  response.writeHead(200, {
    "content-type": `${TYPES[name] ?? "application/atom+xml"}; charset=utf-8`,
  });
  await pipeline(text, response).catch((error: unknown) => {
    if (codeOf(error) !== "ERR_STREAM_PREMATURE_CLOSE") throw error;
  });
  return true;
}

async function contentOf(name: string): Promise<AsyncIterable<string> | string[] | undefined> {
  const { url, sessions, runtime } = currentExchange();
  const anonymous = { ...visitorScope(), actor: sessions.anonymous };
  if (name === "robots.txt") return robotsOf(anonymous, url, runtime.reception?.stage?.isLast ?? true);
  const website = await findWebsite(anonymous, url);
  if (!website || new URL(fileUrl(anonymous, website, ...name.split("/"))).pathname !== url.pathname)
    return undefined;
  if ((await findHidden(anonymous, LIVE, [website.id])).size > 0) return undefined;
  const scope = { ...anonymous, website: website.id, locale: localeOf(anonymous.model, [website]) };
  if (name === "sitemap.xml") return sitemapOf(scope, website, url.searchParams.get("part"));
  const feed = feedsOf(scope.model).find(({ path }) => path.join("/") === name);
  return feed && feedOf(scope, website, feed);
}
