import { fork } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { createPool } from "#db/pool";
import { cleanEnv, freePort } from "../../e2e/support/process";
import { createDatabase } from "../postgres";

export const SECRET = "the secret of all instances in the fault test";

/** A server in a process of its own, with its own database and files. All are removed when the test ends, however it ends. */
export async function planServer(postgresUrl, name) {
  const database = await createDatabase(postgresUrl);
  const [port, dataDir] = [await freePort(), await mkdtemp(join(tmpdir(), "footlight-faults-"))];
  const pool = createPool(database.url, () => undefined);
  let child;
  let isRemoved = false;
  const server = {
    ...{ name, pool, dataDir, log: "", env: {} },
    url: `http://127.0.0.1:${port}`,
    async start() {
      if (isRemoved) return;
      child = fork(join(import.meta.dirname, "server.ts"), [dataDir], {
        execArgv: ["--import", "tsx", ...(server.preload ? ["--import", server.preload] : [])],
        env: cleanEnv({ ...server.env, DATABASE_URL: database.url, PORT: String(port) }),
        stdio: ["ignore", "ignore", "pipe", "ipc"],
      });
      child.stderr.on("data", (text) => (server.log += text));
      const [said] = await Promise.race([once(child, "message"), once(child, "exit")]);
      if (said !== "ready") throw new Error(`${name} did not start: ${server.log}`);
    },
    async kill() {
      if (child?.kill("SIGKILL")) await once(child, "exit");
    },
    /** Gives `{ value }` if the server has acknowledged the command. Otherwise it may or may not have been carried out. */
    async ask(command, input = {}) {
      try {
        const response = await fetch(`${server.url}/${command}`, {
          method: "POST",
          body: JSON.stringify(input),
        });
        const text = await response.text();
        if (response.status === 500) server.log += `\nFAILED ${command}: ${text}\n`;
        return response.ok ? { value: JSON.parse(text) } : undefined;
      } catch {
        return undefined;
      }
    },
  };
  onTestFinished(async () => {
    isRemoved = true;
    await server.kill();
    await pool.end().then(database.drop);
    await rm(dataDir, { recursive: true });
  });
  return server;
}
