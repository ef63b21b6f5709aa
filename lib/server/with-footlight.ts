import { existsSync } from "node:fs";
import type { NextConfig } from "next";
import { basePathFrom } from "./base-path";

const SITE = "./site/index.ts";
const SITE_EDITORS = "./site/editors.ts";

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
    turbopack: {
      ...config.turbopack,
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
      ...config.experimental,
      // An entry holds up to 5 MB. The margin lets Footlight's own refusal, which names the limit, come first.
      serverActions: { bodySizeLimit: "12mb", ...config.experimental?.serverActions },
    },
  };
}
