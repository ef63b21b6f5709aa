import { brotliDecompressSync, gunzipSync } from "node:zlib";
import { fragmentsOf, type Place, type Tree } from "../content/pages";
import { type Reply, send } from "./request";

/** What a browser asks with. Each server answers in the best encoding that it has. */
export const BROWSER_HEADERS = { accept: "text/html", "accept-encoding": "gzip, deflate, br" };

/** An address, with the content that it must show. */
export interface Visit {
  readonly path: string;
  readonly fragments: readonly string[];
}

export function visitsTo(
  places: readonly Place[],
  tree: Tree,
  pathOf: (place: Place) => string = ({ path }) => path,
): Visit[] {
  return places.map((place) => ({ path: pathOf(place), fragments: fragmentsOf(place, tree) }));
}

export function htmlOf({ body, encoding }: Pick<Reply, "body" | "encoding">): string {
  return (
    encoding === "br" ? brotliDecompressSync(body) : encoding === "gzip" ? gunzipSync(body) : body
  ).toString();
}

/** Fails unless the body holds the whole page. */
export function checkPage({ path, fragments }: Visit, reply: Pick<Reply, "body" | "encoding">): void {
  const html = htmlOf(reply);
  let position = 0;
  for (const fragment of fragments) {
    position = html.indexOf(fragment, position);
    if (position < 0) throw new Error(`${path} lacks ${fragment.slice(0, 80)}`);
  }
}

export async function fetchPage(url: string, visit: Visit): Promise<Reply> {
  const reply = await send(url + visit.path, BROWSER_HEADERS);
  checkPage(visit, reply);
  return reply;
}
