import { randomBytes } from "node:crypto";
import { access, constants, link, mkdir, readFile, rm, writeFile } from "node:fs/promises";
import { codeOf } from "#lib/operations/errors";
import { Refusal } from "#lib/operations/refusal";

export async function openDataDir(dataDir: string): Promise<void> {
  try {
    await mkdir(dataDir, { recursive: true, mode: 0o700 });
    await access(dataDir, constants.R_OK | constants.W_OK);
  } catch (error) {
    const reason = ["EEXIST", "ENOTDIR"].includes(codeOf(error)) ? "is not a directory" : "is not writable";
    throw new Refusal(
      "bad-setup",
      `The data directory ${dataDir} ${reason}. Choose another with --data-dir.`,
    );
  }
}

/** Reads a secret, which the first caller generates. The file appears whole, also when processes race. */
export async function keepSecret(file: string): Promise<string> {
  const stored = await readFile(file, "utf8").catch((error: unknown) => {
    if (codeOf(error) !== "ENOENT") throw error;
  });
  if (stored !== undefined) return stored.trim();
  const draft = `${file}.${process.pid}`;
  try {
    await writeFile(draft, randomBytes(32).toString("base64url"), { mode: 0o600, flush: true });
    await link(draft, file);
  } catch (error) {
    if (codeOf(error) !== "EEXIST") throw error;
  } finally {
    await rm(draft, { force: true });
  }
  return keepSecret(file);
}
