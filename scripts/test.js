// Runs every check, the quick ones first, and stops at the first that fails.
import { spawnSync } from "node:child_process";
import { ensureChromium } from "./chromium.js";

const env = { ...process.env, NEXT_TELEMETRY_DISABLED: "1" };

function run(command) {
  console.log(`\n> ${command}`);
  const { status } = spawnSync(command, { shell: true, stdio: "inherit", env });
  if (status !== 0) process.exit(status ?? 1);
}

run("prettier --check .");
run("eslint --max-warnings 0");
run("tsc");
run("vitest run");
env.FOOTLIGHT_CHROMIUM = ensureChromium();
run("node bin/footlight.js build");
run("playwright test");
