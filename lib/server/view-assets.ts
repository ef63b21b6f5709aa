import type { IncomingMessage, ServerResponse } from "node:http";
import { basename, dirname, extname, join, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { build, type BuildFailure } from "esbuild";

import type { PageParts } from "#lib/model/model";
import { type Declaration, fileOf } from "#lib/model/place";
import type { AssetPaths } from "#lib/model/view";
import { Refusal } from "#lib/operations/refusal";
import { packageDir } from "./package-dir";

const TYPES: Readonly<Record<string, string>> = {
  ".css": "text/css; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".jpg": "image/jpeg",
  ".jpeg": "image/jpeg",
  ".gif": "image/gif",
  ".webp": "image/webp",
  ".avif": "image/avif",
  ".woff": "font/woff",
  ".woff2": "font/woff2",
};

const COPIED = Object.keys(TYPES).filter((extension) => ![".css", ".js"].includes(extension));

export const ASSETS_PATH = "/_footlight/";

type Styled = Declaration & AssetPaths & { readonly kind: string };

/** The ready pages bring a style and a script, as a component does. */
const ACCOUNT: Styled = {
  kind: "ready pages",
  key: "account",
  place: join(packageDir, "components", "account", "sheet-view.tsx"),
  styles: ["./account.css"],
  scripts: ["./criteria.js"],
};

const FORMS: Styled = {
  kind: "forms",
  key: "form",
  place: join(packageDir, "components", "forms", "form.tsx"),
  styles: ["./form.css"],
  scripts: ["./questions.js"],
};

/** Footlight's own styles and scripts. */
const OWN = {
  account: ACCOUNT,
  form: FORMS,
  "send-once": { ...ACCOUNT, styles: [], scripts: ["./send-once.js"] },
  "sign-out": { ...ACCOUNT, styles: [], scripts: ["./watch-sign-out.js"] },
} satisfies Record<string, Styled>;

export const isRemote = (path: string): boolean => /^https?:\/\//.test(path);

/**
 * The styles and scripts of layouts and components, bundled at start-up and served from memory. Next.js can't do
 * this: it loads all the CSS that a route might use on every page of that route.
 */
export class ViewAssets {
  private readonly files = new Map<string, { plain: Uint8Array; gzipped: Uint8Array }>();
  private names = new Map<string, string>();

  constructor(private readonly basePath: string) {}

  /** Bundles what the declarations name, and says whether anything has changed. */
  async bundle({ layouts, components }: PageParts): Promise<boolean> {
    const named = [...layouts.values(), ...components.values(), ...Object.values(OWN)].flatMap((declared) =>
      [...(declared.styles ?? []), ...(declared.scripts ?? [])]
        .filter((path) => !isRemote(path))
        .map(async (path) => [idOf(declared, path), await this.bundleFile(declared, path)] as const),
    );
    const before = [...this.names].join();
    this.names = new Map(await Promise.all(named));
    return [...this.names].join() !== before;
  }

  urlsOf(declared: Styled, kind: "styles" | "scripts"): string[] {
    return (declared[kind] ?? []).flatMap((path) => {
      const name = this.names.get(idOf(declared, path));
      return isRemote(path) ? path : name ? this.basePath + ASSETS_PATH + name : [];
    });
  }

  /** The style and the script of one of Footlight's own parts. */
  ownUrls(of: keyof typeof OWN): { style: string | undefined; script: string | undefined } {
    const own = OWN[of];
    return { style: this.urlsOf(own, "styles")[0], script: this.urlsOf(own, "scripts")[0] };
  }

  /** A file's name holds the hash of its content, so it can be cached for good. */
  serve(name: string, request: IncomingMessage, response: ServerResponse): void {
    const file = this.files.get(name);
    if (!file)
      return void response.writeHead(404, { "content-type": "text/plain" }).end("There is no such file.\n");
    const isGzipped = /\bgzip\b/.test(String(request.headers["accept-encoding"]));
    response.writeHead(200, {
      "content-type": TYPES[extname(name)],
      "cache-control": "public, max-age=31536000, immutable",
      vary: "accept-encoding",
      ...(isGzipped && { "content-encoding": "gzip" }),
    });
    response.end(isGzipped ? file.gzipped : file.plain);
  }

  private async bundleFile({ place }: Styled, path: string): Promise<string> {
    const { outputFiles, metafile } = await build({
      entryPoints: [resolve(dirname(fileOf(place)), path)],
      outdir: join(process.cwd(), ASSETS_PATH),
      entryNames: "[name]-[hash]",
      format: "esm",
      loader: Object.fromEntries(COPIED.map((extension) => [extension, "file"])),
      // An address that starts with a slash is that of a file in public/.
      plugins: [
        {
          name: "public",
          setup: ({ onResolve }) =>
            onResolve({ filter: /^\// }, ({ kind }) => (kind === "url-token" ? { external: true } : null)),
        },
      ],
      bundle: true,
      minify: true,
      metafile: true,
      write: false,
      logLevel: "silent",
    }).catch(({ errors: [error] }: BuildFailure) => {
      const where = error?.location ? `${error.location.file}:${error.location.line}` : place;
      throw new Refusal("bad-setup", `${where}: "${path}" can't be bundled. ${error?.text}`);
    });
    for (const { path, contents } of outputFiles)
      this.files.set(basename(path), { plain: contents, gzipped: gzipSync(contents) });
    const [entry = ""] = Object.entries(metafile.outputs).find(([, { entryPoint }]) => entryPoint) ?? [];
    return basename(entry);
  }
}

function idOf(declared: Styled, path: string): string {
  return `${declared.kind} ${declared.key} ${path}`;
}
