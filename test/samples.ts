import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";

const folder = join(import.meta.dirname, "../../shared/samples");

export const NO_SAMPLES = "The third-party samples are not beside this checkout, in ../shared/samples.";

/** A real file from another program, or undefined. They are not ours to include, so a test of them skips without
 * them. Each form that they show is also tested with a fixture of the project's own.
 */
export function readSample(path, encoding = "utf8") {
  return existsSync(join(folder, path)) ? readFileSync(join(folder, path), encoding) : undefined;
}
