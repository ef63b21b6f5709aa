import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export { freePort } from "#lib/server/free-port";

export const REPOSITORY = join(import.meta.dirname, "../..");

export const ADMIN = { email: "ada@example.org", password: "correct horse battery" };
export const ADMIN_ENV = { FOOTLIGHT_ADMIN_EMAIL: ADMIN.email, FOOTLIGHT_ADMIN_PASSWORD: ADMIN.password };

export const temporaryDir = () => mkdtempSync(join(tmpdir(), "footlight-e2e-"));

/** The environment of a new terminal: nothing of Footlight's, and nothing that the npm running these tests has set. */
export function cleanEnv(env = {}) {
  const inherited = Object.entries(process.env).filter(
    ([name]) =>
      !/^(FOOTLIGHT_|DATABASE_URL$|PORT$|HOST$|FORCE_COLOR$|NODE_OPTIONS$|npm_(package|lifecycle|config_(local_prefix|omit_lock)))/.test(
        name,
      ),
  );
  return {
    ...Object.fromEntries(inherited),
    NEXT_TELEMETRY_DISABLED: "1",
    FOOTLIGHT_LOG_LEVEL: "warn",
    ...env,
  };
}

let supervisor;

/** A test that times out never reaches its own clean-up, so another process ends what is left when this one ends. */
function supervise(group, exited) {
  if (!supervisor) {
    const options = { detached: true, env: cleanEnv(), stdio: ["pipe", "ignore", "ignore"] };
    supervisor = spawn(process.execPath, [join(import.meta.dirname, "supervisor.js")], options);
    supervisor.unref();
    supervisor.stdin.unref();
  }
  supervisor.stdin.write(`${group}\n`);
  void exited.then(() => supervisor.stdin.write(`${-group}\n`));
}

/** Runs a command in a process group of its own, as a terminal does. It does not outlive this process. */
export function launch(command, parameters, { env, cwd = REPOSITORY } = {}) {
  const child = spawn(command, parameters, {
    cwd,
    env: cleanEnv(env),
    detached: true,
    stdio: ["ignore", "pipe", "pipe"],
  });
  let output = "";
  let isRunning = true;
  const exited = once(child, "close").then(([code]) => ((isRunning = false), code));
  if (child.pid) supervise(child.pid, exited);
  const ready = new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on("data", (text) => {
        const url = (output += text).match(/Site +(\S+)\n/)?.[1];
        if (url) resolve(url);
      });
    }
    void exited.then(() => reject(new Error(`It ended before it was ready:\n${output}`)));
  });
  ready.catch(() => undefined);
  return {
    /** Resolves to the site's address. */
    ready,
    exited,
    output: () => output,
    pid: child.pid,
    /** By default, what Ctrl-C does. Resolves to the exit code. */
    stop(signal = "SIGINT") {
      if (isRunning) process.kill(-child.pid, signal);
      return exited;
    },
  };
}

export function startFootlight(dataDir, { port = 0, env = {} } = {}) {
  return launch(
    process.execPath,
    ["bin/footlight.js", "start", "--data-dir", dataDir, "--port", String(port)],
    { env },
  );
}
