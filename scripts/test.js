// Runs every check, the quick ones first, and stops at the first that fails.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { ensureChromium } from "./chromium.js";
import { ensureNginx } from "./nginx.js";

const env = { ...process.env, NEXT_TELEMETRY_DISABLED: "1" };

async function run(command) {
  console.log(`\n> ${command}`);
  const [status] = await once(spawn(command, { shell: true, stdio: "inherit", env }), "exit");
  return status === 0;
}

async function together(...commands) {
  if ((await Promise.all(commands.map(run))).includes(false)) process.exit(1);
}

// These use about one core each, and installing a browser mostly waits.
const checked = together(
  "prettier --check . && eslint --max-warnings 0",
  "tsc && node bin/footlight.js build",
);
env.FOOTLIGHT_CHROMIUM = ensureChromium();
ensureNginx();
await checked;
await together("vitest run");
await together("playwright test");
