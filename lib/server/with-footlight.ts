import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import type { NextConfig } from "next";
import { basePathFrom } from "./base-path";

const SITE = "./site/index.ts";
const SITE_EDITORS = "./site/editors.ts";

/** Node loads these as they are. Bundling would take time, only to make a second copy of what the server has. */
const UNBUNDLED = [
  "drizzle-orm",
  "heic-decode",
  "ipaddr.js",
  "otpauth",
  "parse5",
  "qrcode",
  "rate-limiter-flexible",
];

/** React Aria's messages in other languages are a tenth of a list's code. A site that uses it itself keeps them. */
function englishOnly(): NonNullable<NextConfig["turbopack"]>["rules"] {
  const manifest = resolve("package.json");
  const { name, dependencies, devDependencies } = JSON.parse(
    existsSync(manifest) ? readFileSync(manifest, "utf8") : "{}",
  ) as {
    name?: string;
    dependencies?: object;
    devDependencies?: object;
  };
  const own = name === "footlight" ? [] : Object.keys({ ...dependencies, ...devDependencies });
  if (own.some((one) => /react-(aria|stately|spectrum)|heroui/.test(one))) return {};
  return {
    "intlStrings.mjs": {
      condition: { path: /node_modules\/react-(aria|aria-components|stately)\// },
      loaders: [createRequire(manifest).resolve("footlight/english-only")],
    },
  };
}

/** Adds what Footlight needs to a project's Next.js configuration. */
export function withFootlight(config: NextConfig = {}): NextConfig {
  if (config.basePath !== undefined) {
    throw new Error(
      "Set the base path with FOOTLIGHT_BASE_PATH, not in next.config.ts: the server needs it too.",
    );
  }
  return {
    poweredByHeader: false,
    devIndicators: false,
    // The editor or `tsc` reports type errors. A start should not wait for a second check.
    typescript: { ignoreBuildErrors: true },
    ...config,
    basePath: basePathFrom(process.env),
    env: { ...config.env, FOOTLIGHT_BUILT_BASE_PATH: basePathFrom(process.env) },
    // Next.js would print the arguments of each server action in development, passwords among them.
    logging: config.logging !== false && { serverFunctions: false, ...config.logging },
    allowedDevOrigins: ["127.0.0.1", ...(config.allowedDevOrigins ?? [])],
    transpilePackages: ["footlight", ...(config.transpilePackages ?? [])],
    serverExternalPackages: [...UNBUNDLED, ...(config.serverExternalPackages ?? [])],
    turbopack: {
      ...config.turbopack,
      rules: { ...englishOnly(), ...config.turbopack?.rules },
      resolveAlias: {
        ...config.turbopack?.resolveAlias,
        "footlight-site": SITE,
        "footlight-site-editors": existsSync(SITE_EDITORS) ? SITE_EDITORS : "footlight/no-editors",
      },
    },
    experimental: {
      // The server has source maps switched on for its own TypeScript, and would keep those of the build in memory too.
      serverSourceMaps: process.env.NODE_ENV !== "production",
      // A public instance never needs the admin's code.
      preloadEntriesOnStart: false,
      // Writing the cache slows a build down, and most builds are a deployment's only one.
      turbopackFileSystemCacheForBuild: false,
      // Whole chunks minify to less than their modules do.
      turbopackMinifyBeforeChunking: false,
      ...config.experimental,
      // An entry holds up to 5 MB. The margin lets Footlight's own refusal, which names the limit, come first.
      serverActions: { bodySizeLimit: "12mb", ...config.experimental?.serverActions },
    },
  };
}
