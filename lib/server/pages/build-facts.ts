import { existsSync, readdirSync, statSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join, sep } from "node:path";
import { runInNewContext } from "node:vm";

/** What the production build says about the site's pages. */
export interface BuildFacts {
  /** Whether a path, with the base path, goes straight to the site's page, past no route, file or rule of the project. */
  isSitePath(pathname: string): boolean;
  /** The client modules that Next.js puts around every page. It is empty when the project has code for every browser. */
  readonly frameworkModules: ReadonlySet<string>;
}

interface Rule {
  readonly regex: string;
  readonly page?: string;
  readonly has?: unknown;
  readonly missing?: unknown;
}

interface Routes extends Record<"staticRoutes" | "dynamicRoutes" | "redirects" | "headers", Rule[]> {
  readonly rewrites: Rule[] | Record<"beforeFiles" | "afterFiles" | "fallback", Rule[]>;
}

type Proxies = Record<string, { readonly matchers?: readonly { readonly regexp: string }[] } | undefined>;

const SITE_PAGE = "/[[...path]]";

const FRAMEWORK =
  /\/next\/dist\/(esm\/)?(client\/components\/(layout-router|render-from-template-context|http-access-fallback\/error-boundary|builtin\/global-error)|lib\/framework\/boundary-components|lib\/metadata\/generate\/icon-mark)\.js\b/;

export async function readBuildFacts(projectDir: string, basePath: string): Promise<BuildFacts> {
  const read = async <Content>(name: string): Promise<Content> =>
    JSON.parse(await readFile(join(projectDir, ".next", name), "utf8"));
  const routes = await read<Routes>("routes-manifest.json");
  const proxies = [
    ...Object.values((await read<{ middleware: Proxies }>("server/middleware-manifest.json")).middleware),
    (await read<{ functions: Proxies }>("server/functions-config-manifest.json")).functions["/_middleware"],
  ];
  const toRegExp = ({ regex }: Rule): RegExp => new RegExp(regex, "i");
  const others = [...routes.staticRoutes, ...routes.dynamicRoutes]
    .filter(({ page }) => page !== SITE_PAGE)
    .map(toRegExp);
  // These may depend on a cookie or a header, so they must see each request. Unlike routes, they include the base path.
  const rules = [
    ...routes.redirects,
    ...Object.values(routes.rewrites).flat(),
    ...routes.headers.filter(({ has, missing }) => has ?? missing),
    ...proxies.flatMap((proxy) =>
      proxy ? (proxy.matchers ?? [{ regexp: "" }]).map(({ regexp }) => ({ regex: regexp })) : [],
    ),
  ].map(toRegExp);
  const files = publicFiles(projectDir);

  return {
    frameworkModules: hasClientInstrumentation(projectDir)
      ? new Set()
      : await readFrameworkModules(projectDir, read),
    isSitePath(pathname) {
      if (!`${pathname}/`.startsWith(`${basePath}/`) || pathname.includes("//")) return false;
      const path = pathname.slice(basePath.length);
      const isTaken = (whole: string, below: string): boolean =>
        below.startsWith("/_next/") ||
        files.has(below) ||
        others.some((one) => one.test(below || "/")) ||
        rules.some((one) => one.test(whole));
      return (
        !isTaken(pathname, path) &&
        !(path.includes("%") && isTaken(decodeURIComponent(pathname), decodeURIComponent(path)))
      );
    },
  };
}

function publicFiles(projectDir: string): Set<string> {
  const folder = join(projectDir, "public");
  const found = existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: "utf8" }) : [];
  return new Set(
    found
      .filter((name) => statSync(join(folder, name), { throwIfNoEntry: false })?.isFile())
      .map((name) => `/${name.replaceAll(sep, "/")}`),
  );
}

/** Next.js runs this file on every page, as part of its own scripts. */
function hasClientInstrumentation(projectDir: string): boolean {
  return [projectDir, join(projectDir, "src")].some(
    (folder) =>
      existsSync(folder) && readdirSync(folder).some((name) => name.startsWith("instrumentation-client.")),
  );
}

async function readFrameworkModules(
  projectDir: string,
  read: <Content>(name: string) => Promise<Content>,
): Promise<Set<string>> {
  const pages = await read<Record<string, string>>("app-path-routes-manifest.json");
  const page = Object.keys(pages).find((key) => pages[key] === SITE_PAGE);
  if (!page) return new Set();
  const globals: {
    __RSC_MANIFEST?: Record<string, { clientModules: Record<string, { id: number | string }> }>;
  } = {};
  runInNewContext(
    await readFile(
      join(projectDir, ".next", "server", "app", `${page}_client-reference-manifest.js`),
      "utf8",
    ),
    globals,
  );
  const modules = Object.entries(globals.__RSC_MANIFEST?.[page]?.clientModules ?? {});
  return new Set(modules.filter(([file]) => FRAMEWORK.test(file)).map(([, { id }]) => String(id)));
}
