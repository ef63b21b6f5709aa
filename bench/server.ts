import { spawn, type ChildProcessByStdio } from "node:child_process";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { packageDir } from "#lib/server/package-dir";

export interface Server {
  readonly url: string;
  readonly dataDir: string;
  /** The most that its Node process has had resident, in MB. */
  peakMemory(): Promise<number>;
  /** What the processes of its PostgreSQL hold now, in MB, with shared pages counted once. */
  databaseMemory(): Promise<number>;
  stop(): Promise<void>;
}

const proc = (pid: unknown, name: string): Promise<string> =>
  readFile(`/proc/${pid}/${name}`, "utf8").catch(() => "");

const megabytesIn = (text: string, name: string): number =>
  (Number(text.match(new RegExp(`^${name}:\\s+(\\d+)`, "m"))?.[1] ?? 0) * 1024) / 1e6;

function spawnFootlight(
  dataDir: string,
  parameters: string[],
  own: Record<string, string> = {},
): ChildProcessByStdio<null, Readable, null> {
  const inherited = Object.entries(process.env).filter(([name]) => !/^(FOOTLIGHT_|DATABASE_URL$)/.test(name));
  return spawn(
    process.execPath,
    [join(packageDir, "bin", "footlight.js"), ...parameters, "--data-dir", dataDir],
    {
      env: {
        ...(Object.fromEntries(inherited) as NodeJS.ProcessEnv),
        ...own,
        FOOTLIGHT_LOG_LEVEL: "warn",
        NEXT_TELEMETRY_DISABLED: "1",
      },
      stdio: ["ignore", "pipe", "inherit"],
    },
  );
}

/** Runs a command to its end. It gives what that printed, its time from start to exit, and the peak of its Node process in MB. */
export async function runCommand(
  dataDir: string,
  ...parameters: string[]
): Promise<{ output: string; seconds: number; memory: number }> {
  const [start, child] = [performance.now(), spawnFootlight(dataDir, parameters)];
  let memory = 0;
  const timer = setInterval(
    async () => (memory = Math.max(megabytesIn(await proc(child.pid, "status"), "VmHWM"), memory)),
    50,
  );
  const [output, [code]] = await Promise.all([text(child.stdout), once(child, "close")]).finally(() =>
    clearInterval(timer),
  );
  if (code !== 0) throw new Error(`"footlight ${parameters.join(" ")}" has failed.`);
  return { output, memory, seconds: (performance.now() - start) / 1000 };
}

/** Runs `footlight start` with an embedded database. */
export async function startServer(dataDir: string, own: Record<string, string>): Promise<Server> {
  const child = spawnFootlight(dataDir, ["start", "--port", "0"], own);
  const ended = once(child, "close");
  const url = await new Promise<string>((resolve, reject) => {
    createInterface(child.stdout).on(
      "line",
      (line) => /^ +Site /.test(line) && resolve(line.split(" ").at(-1) as string),
    );
    void ended.then(() => reject(new Error("The server ended before it was ready.")));
  });
  return {
    ...{ url, dataDir },
    peakMemory: async () => megabytesIn(await proc(child.pid, "status"), "VmHWM"),
    async databaseMemory() {
      const [pid] = (await readFile(join(dataDir, "postgres", "data", "postmaster.pid"), "utf8")).split("\n");
      const pids = [pid, ...(await proc(pid, `task/${pid}/children`)).trim().split(" ")];
      const sizes = await Promise.all(
        pids.map(async (one) => megabytesIn(await proc(one, "smaps_rollup"), "Pss")),
      );
      return sizes.reduce((sum, size) => sum + size, 0);
    },
    stop: async () => void (child.kill(), await ended),
  };
}
