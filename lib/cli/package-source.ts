import { execSync } from "node:child_process";
import { mkdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { manifest, packageDir } from "#lib/server/package-dir";

/** How a new project asks for the very package that is running: by git commit, address, version or tarball. */
export async function dependencyOnThisPackage(project: string): Promise<string> {
  const source = await installedFrom();
  if (source === undefined || source.startsWith("file:")) return packInto(project);
  const isFromRegistry = source === "" || source.includes("/footlight/-/footlight-");
  return isFromRegistry ? `^${manifest.version}` : source;
}

/** What npm recorded as the package's source: empty for the registry, undefined without a record. */
async function installedFrom(): Promise<string | undefined> {
  const text = await readFile(join(packageDir, "..", ".package-lock.json"), "utf8").catch(() => "{}");
  const { packages } = JSON.parse(text) as { packages?: Record<string, { resolved?: string }> };
  const record = packages?.["node_modules/footlight"];
  return record && (record.resolved ?? "");
}

/** A tarball or a checkout may move or vanish, so the project gets a tarball of its own. */
async function packInto(project: string): Promise<string> {
  const vendor = join(project, "vendor");
  await mkdir(vendor);
  execSync("npm pack --ignore-scripts --silent", {
    cwd: packageDir,
    env: { ...process.env, npm_config_pack_destination: vendor },
  });
  return `file:vendor/footlight-${manifest.version}.tgz`;
}
