import { createReadStream } from "node:fs";
import { realpath, stat } from "node:fs/promises";
import type { IncomingMessage } from "node:http";
import { join, sep } from "node:path";
import type { Upload } from "#lib/assets/media";
import { causeOf } from "#lib/operations/errors";
import { type AllowedRanges, problemOfUrl } from "#lib/outbound/guard";
import { requestOutside } from "#lib/outbound/request";
import { decoded, urlIn } from "../wxr/values";
import { pathInUploads } from "./media-index";

/** Where an import gets files from. Each method throws an error with the cause. */
export interface FileSource {
  /** What can be told without reading the file or sending anything. */
  check(url: URL): Promise<unknown>;
  take<Result>(url: URL, store: (upload: Upload) => Promise<Result>): Promise<Result>;
}

export const nameIn = (url: URL): string => decoded(url.pathname.replace(/^.*\//, ""));

/** A copy of wp-content/uploads. No path or link leads out of it. */
export async function folderSource(folder: string): Promise<FileSource> {
  const root = await realpath(folder);
  const check = async (url: URL): Promise<string> => {
    const path =
      pathInUploads(url) ?? decoded(url.pathname.match(/\d{4}\/\d\d\/[^/]+$/)?.[0] ?? url.pathname);
    const spellings = [path, path.replace(/^sites\/\d+\//, "")].flatMap((one) => [
      one,
      one.normalize("NFD"),
      one.replace(/-\d+x\d+(?=\.\w+$)/, ""),
    ]);
    for (const spelling of new Set(spellings)) {
      const found = await realpath(join(root, spelling)).catch(() => "");
      if (found.startsWith(root + sep) && (await stat(found)).isFile()) return found;
    }
    throw new Error("It is not in the uploads folder.");
  };
  return {
    check,
    async take(url, store) {
      const body = createReadStream(await check(url)).on("error", () => undefined);
      return store({ name: nameIn(url), body }).finally(() => body.destroy());
    },
  };
}

const MAX_REDIRECTS = 5;
/** A host that has not answered this often in a row is not asked again, or each of its files would cost a time-out. */
const MAX_SILENCES = 5;

export interface Patience {
  /** For an answer, and between two pieces of it. */
  readonly silenceMs: number;
  readonly wholeMs: number;
}

/** Downloads from public addresses. The guard sees each redirect too. */
export function downloadSource(
  allowed: AllowedRanges | undefined,
  { silenceMs, wholeMs }: Patience = { silenceMs: 20_000, wholeMs: 600_000 },
): FileSource {
  const silences = new Map<string, number>();
  async function open(url: URL, signal: AbortSignal, redirects = 0): Promise<IncomingMessage> {
    if ((silences.get(url.host) ?? 0) >= MAX_SILENCES)
      throw new Error(`${url.host} has not answered ${MAX_SILENCES} times, and was not asked again.`);
    const response = await requestOutside(url.href, {
      method: "GET",
      headers: { "user-agent": "Footlight" },
      signal,
      allowed,
    }).catch((error: unknown) => {
      silences.set(url.host, (silences.get(url.host) ?? 0) + 1);
      throw error;
    });
    silences.delete(url.host);
    const { statusCode: status = 0, headers } = response.on("error", () => undefined);
    const isPage = /^text\/html/.test(headers["content-type"] ?? "") && !/\.html?$/.test(url.pathname);
    if (status === 200 && !isPage) return response;
    response.destroy();
    const next =
      status >= 300 && status < 400 && redirects < MAX_REDIRECTS && urlIn(headers.location ?? "", url.href);
    if (next) return open(next, signal, redirects + 1);
    throw new Error(
      status === 200 ? "Its server answered with a web page." : `Its server answered with HTTP ${status}.`,
    );
  }
  return {
    async check(url) {
      const problem = problemOfUrl(url.href, allowed);
      if (problem) throw new Error(problem);
    },
    async take(url, store) {
      const stop = new AbortController();
      const timers = [silenceMs, wholeMs].map((ms) => setTimeout(() => stop.abort(), ms));
      async function* watched(response: IncomingMessage): AsyncGenerator<Buffer> {
        for await (const chunk of response) {
          timers[0]?.refresh();
          yield chunk as Buffer;
        }
        timers.forEach(clearTimeout);
      }
      try {
        const response = await open(url, stop.signal);
        return await store({
          name: nameIn(url),
          body: watched(response),
          size: Number(response.headers["content-length"] ?? 0),
        });
      } catch (error) {
        throw new Error(stop.signal.aborted ? "Its server took too long." : causeOf(error));
      } finally {
        timers.forEach(clearTimeout);
        stop.abort();
      }
    },
  };
}
