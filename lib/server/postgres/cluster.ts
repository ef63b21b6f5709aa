import { existsSync } from "node:fs";
import { readFile, rename, rm, stat, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { Refusal } from "#lib/operations/refusal";
import { keepSecret } from "../data-dir";
import { freePort } from "../free-port";
import { programsFor, type Programs } from "./programs";

const USER = "footlight";
/** Above the highest id that a process can have. */
const NO_PROCESS = 2 ** 22 + 1;

/** The files of the embedded PostgreSQL, and the commands that start and stop a server on them. */
export class Cluster {
  private constructor(
    private readonly folder: string,
    private readonly programs: Programs,
    private readonly password: string,
  ) {}

  static async open(dataDir: string): Promise<Cluster> {
    const folder = join(dataDir, "postgres");
    const cluster = new Cluster(
      folder,
      await programsFor(folder),
      await keepSecret(join(dataDir, "postgres-password")),
    );
    if (!existsSync(join(folder, "data"))) await cluster.create();
    return cluster;
  }

  /** Tells this cluster's server from that of a copy, which has the same password and lock file. */
  async name(): Promise<string> {
    return `footlight-${(await stat(join(this.folder, "data"))).ino}`;
  }

  /** The address of the server that the lock file names, if its process is alive. */
  async runningUrl(): Promise<string | undefined> {
    const [pid, , , port] = await this.readLockFile();
    if (!pid || !port || !(await isPostgres(Number(pid)))) return undefined;
    return `postgres://${USER}:${this.password}@127.0.0.1:${port}/postgres`;
  }

  /** Returns why it failed, if it did. PostgreSQL itself recovers from a crash, and refuses to run twice. */
  async start(): Promise<string | undefined> {
    const settings = {
      port: await freePort(),
      listen_addresses: "127.0.0.1",
      unix_socket_directories: '""',
      cluster_name: await this.name(),
      jit: "off",
      max_connections: 300,
    };
    const options = Object.entries(settings).map(([name, value]) => `-c ${name}=${value}`);
    const { ok, output } = await this.control(
      "start",
      "-l",
      this.programs.pathTo("log"),
      "-o",
      options.join(" "),
    );
    return ok ? undefined : lastError(await readFile(join(this.folder, "log"), "utf8").catch(() => output));
  }

  async stop(): Promise<void> {
    await this.control("stop", "--mode=fast");
  }

  /**
   * PostgreSQL believes any process with the id in its lock file, even a zombie or a stranger. The rest of the
   * file stays, because with it PostgreSQL checks that nothing still uses the old shared memory.
   */
  async disownLockFile(): Promise<void> {
    const [pid, ...rest] = await this.readLockFile();
    if (pid) await writeFile(this.lockFile, [NO_PROCESS, ...rest].join("\n"));
  }

  /** Whether the lock file names a process that is not a PostgreSQL server. */
  async hasStaleLockFile(): Promise<boolean> {
    const [pid] = await this.readLockFile();
    return Boolean(pid) && !(await isPostgres(Number(pid)));
  }

  private get lockFile(): string {
    return join(this.folder, "data", "postmaster.pid");
  }

  private async readLockFile(): Promise<string[]> {
    return (await readFile(this.lockFile, "utf8").catch(() => "")).split("\n");
  }

  private control(...parameters: string[]): ReturnType<Programs["run"]> {
    return this.programs.run("pg_ctl", [...parameters, "--wait", "-D", this.programs.pathTo("data")]);
  }

  /** The cluster is made under another name, so that an interruption never leaves half of one. */
  private async create(): Promise<void> {
    const [draft, passwordFile] = [`data.${process.pid}`, `password.${process.pid}`];
    const here = (name: string): string => join(this.folder, name);
    await rm(here(draft), { recursive: true, force: true });
    await writeFile(here(passwordFile), this.password, { mode: 0o600 });
    await this.programs.handOver(here(passwordFile));
    const { ok, output } = await this.programs.run("initdb", [
      ...["-D", this.programs.pathTo(draft), "--encoding=UTF8", "--locale=C", "--auth=scram-sha-256"],
      ...[`--username=${USER}`, `--pwfile=${this.programs.pathTo(passwordFile)}`],
    ]);
    await rm(here(passwordFile));
    if (!ok) throw new Refusal("bad-setup", `The embedded database can't be created: ${lastError(output)}`);
    await rename(here(draft), here("data")).catch(() => rm(here(draft), { recursive: true }));
  }
}

function lastError(log: string): string {
  const lines = log.trim().split("\n");
  return (lines.findLast((line) => /FATAL|PANIC|error/.test(line)) ?? lines.at(-1) ?? "").replace(
    /^.*(FATAL|PANIC): +/,
    "",
  );
}

async function isPostgres(pid: number): Promise<boolean> {
  if (process.platform === "linux") {
    return /^\d+ \(postgres\) [^ZX]/.test(await readFile(`/proc/${pid}/stat`, "utf8").catch(() => ""));
  }
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}
