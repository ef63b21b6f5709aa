import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { readFile, rm, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { join, relative } from "node:path";
import { Refusal } from "#lib/operations/refusal";
import { withBuildLock } from "./build-lock";
import { packageDir } from "./package-dir";
import type { Settings } from "./settings";

const SOURCE = /\.([cm]?[jt]sx?|json|s?css|svg|png|jpe?g|webp|avif|gif|ico|woff2?)$/;
const NOT_BUILT = /^\.|^(node_modules|next-env\.d\.ts)$|\.test\.\w+$/;
const NOT_BUILT_AT_TOP = ["public", "docs", "e2e", "test", "test-results", "bench"];

const stampFile = ({ projectDir }: Settings): string => join(projectDir, ".next", "footlight-build");

/** Builds unless the build is current. Of processes that start together, one builds and the others wait for it. */
export async function buildIfStale(settings: Settings, signal?: AbortSignal): Promise<void> {
  if (await isBuilt(settings)) return;
  const buildUnlessDone = async (): Promise<void> =>
    (await isBuilt(settings)) ? undefined : build(settings, signal);
  await withBuildLock(settings.projectDir, buildUnlessDone, signal);
}

/** Whether the production build was made from the sources and settings as they are now. */
async function isBuilt(settings: Settings): Promise<boolean> {
  return (await readFile(stampFile(settings), "utf8").catch(() => "")) === fingerprint(settings);
}

export async function build(settings: Settings, signal?: AbortSignal): Promise<void> {
  const stamp = fingerprint(settings);
  await rm(stampFile(settings), { force: true });
  const next = createRequire(import.meta.url).resolve("next/dist/bin/next");
  const child = spawn(process.execPath, [next, "build"], {
    cwd: settings.projectDir,
    env: { ...process.env, NODE_ENV: "production" },
    stdio: ["ignore", "inherit", "inherit"],
    signal,
  });
  const [code] = await once(child, "exit");
  if (code !== 0) throw new Refusal("bad-setup", "The build failed. Next.js gives the reason above.");
  await writeFile(stampFile(settings), stamp);
}

/** The key that Next.js derives the ids of server actions from, and encrypts their arguments with. */
export async function readActionsKey({ projectDir }: Settings): Promise<string | undefined> {
  const manifest = join(projectDir, ".next", "server", "server-reference-manifest.json");
  return (JSON.parse(await readFile(manifest, "utf8").catch(() => "{}")) as { encryptionKey?: string })
    .encryptionKey;
}

/** Contents rather than times, which a checkout or a copy changes. */
function fingerprint({ projectDir, dataDir, basePath }: Settings): string {
  const inlined = Object.entries(process.env).filter(([name]) =>
    /^NEXT_(PUBLIC_|SERVER_ACTIONS_ENCRYPTION_KEY$)/.test(name),
  );
  const hash = createHash("sha256").update(JSON.stringify([basePath, inlined.sort()]));
  for (const root of new Set([projectDir, packageDir])) {
    const skipped = [dataDir, ...NOT_BUILT_AT_TOP.map((name) => join(root, name))];
    for (const file of sourcesIn(root, skipped).sort())
      hash.update(relative(root, file)).update(readFileSync(file));
  }
  return hash.digest("hex");
}

function sourcesIn(folder: string, skipped: readonly string[]): string[] {
  const items = readdirSync(folder, { withFileTypes: true });
  const isDataDir = items.some(({ name }) => name === "postgres-password");
  return (isDataDir ? [] : items).flatMap((item) => {
    const path = join(folder, item.name);
    if (NOT_BUILT.test(item.name) || skipped.includes(path)) return [];
    if (item.isDirectory()) return sourcesIn(path, skipped);
    return item.isFile() && SOURCE.test(item.name) ? [path] : [];
  });
}
