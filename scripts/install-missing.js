// Installs the dependencies when they are absent, or when package.json or the lock file has changed since.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";

const STAMP = "node_modules/.installed";

const read = (file) => (existsSync(file) ? readFileSync(file, "utf8") : "");
const wanted = () =>
  createHash("sha256").update(read("package.json")).update(read("package-lock.json")).digest("hex");

if (read(STAMP) !== wanted()) {
  const { status } = spawnSync("npm install --include=dev --no-audit --no-fund", {
    shell: true,
    stdio: "inherit",
  });
  if (status !== 0) process.exit(status ?? 1);
  writeFileSync(STAMP, wanted());
}
