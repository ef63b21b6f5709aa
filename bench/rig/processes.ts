import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { readdir, readFile } from "node:fs/promises";
import { delimiter, dirname } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { freePort } from "#lib/server/free-port";

/** A program with its parameters. It inherits no setting that would change what is measured. */
export interface Command {
  readonly program: string;
  readonly parameters: readonly string[];
  readonly cwd: string;
  readonly env?: Readonly<Record<string, string>>;
}

export interface Server {
  readonly url: string;
  /** What its process and all below it have resident, in MiB. */
  memory(): Promise<number>;
  stop(): Promise<void>;
}

const PATIENCE_MS = 300_000;
const KEPT_OUTPUT = 20_000;

const children = new Set<ChildProcess>();
process.on("exit", () => children.forEach((child) => child.kill()));

function launch({ program, parameters, cwd, env }: Command): { child: ChildProcess; output(): string } {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(FOOTLIGHT_|(DATABASE_URL|HOST|PORT|NODE_ENV|NODE_OPTIONS)$)/.test(name),
  );
  const child = spawn(program, parameters, {
    cwd,
    env: {
      ...(Object.fromEntries(inherited) as NodeJS.ProcessEnv),
      ...(program.includes("/") && { PATH: `${dirname(program)}${delimiter}${process.env.PATH}` }),
      NEXT_TELEMETRY_DISABLED: "1",
      ...env,
    },
    stdio: ["ignore", "pipe", "pipe"],
  });
  children.add(child.on("exit", () => children.delete(child)));
  let output = "";
  for (const stream of [child.stdout, child.stderr])
    stream.on("data", (piece: Buffer) => (output = `${output}${piece}`.slice(-KEPT_OUTPUT)));
  return { child, output: () => output };
}

/** Runs a command to its end, and gives what it printed and how long it took. */
export async function run(command: Command): Promise<{ output: string; seconds: number }> {
  const [start, { child, output }] = [performance.now(), launch(command)];
  const [code] = await once(child, "close");
  if (code !== 0) throw new Error(`"${command.parameters.join(" ")}" has failed:\n${output()}`);
  return { output: output(), seconds: (performance.now() - start) / 1000 };
}

/** Starts a server on a free port of loopback, and waits until it answers the path with success. */
export async function serve(commandFor: (port: string) => Command, path: string): Promise<Server> {
  const port = String(await freePort());
  const { child, output } = launch(commandFor(port));
  const [url, ended, deadline] = [`http://127.0.0.1:${port}`, once(child, "exit"), Date.now() + PATIENCE_MS];
  const stop = async (): Promise<void> => void (child.kill(), await ended);
  while (!(await answers(url + path))) {
    if (!children.has(child) || Date.now() > deadline) {
      await stop();
      throw new Error(`A server did not start:\n${output()}`);
    }
    await sleep(100);
  }
  return { url, stop, memory: () => residentIn(String(child.pid)) };
}

const answers = (url: string): Promise<boolean> =>
  fetch(url).then(
    (response) => response.arrayBuffer().then(() => response.ok),
    () => false,
  );

async function residentIn(pid: string): Promise<number> {
  const read = (name: string): Promise<string> => readFile(`/proc/${pid}/${name}`, "utf8").catch(() => "");
  let size = Number((await read("status")).match(/^VmRSS:\s+(\d+)/m)?.[1] ?? 0) / 1024;
  for (const thread of await readdir(`/proc/${pid}/task`).catch(() => []))
    for (const child of (await read(`task/${thread}/children`)).match(/\d+/g) ?? [])
      size += await residentIn(child);
  return size;
}
