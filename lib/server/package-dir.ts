import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** Where Footlight itself is: a checkout, or a folder in `node_modules`. */
export const packageDir: string = join(dirname(fileURLToPath(import.meta.url)), "..", "..");

export interface Manifest {
  readonly version: string;
  readonly scripts: Readonly<Record<string, string>>;
  readonly devDependencies: Readonly<Record<string, string>>;
  readonly dependencies: Readonly<Record<string, string>>;
}

export const manifest = JSON.parse(readFileSync(join(packageDir, "package.json"), "utf8")) as Manifest;
