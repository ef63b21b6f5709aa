import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { cp, mkdir, readFile, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import pg from "pg";
import { packageDir } from "#lib/server/package-dir";
import { leaseEmbeddedPostgres } from "#lib/server/postgres/embedded";
import { run } from "./processes";

export const benchDir: string = join(packageDir, "bench");

/** The folder that holds what is installed, seeded and built, with the Node and the PostgreSQL that all systems share. */
export class Workspace {
  private constructor(
    readonly folder: string,
    readonly node: string,
    private readonly clusterUrl: string,
    readonly close: () => Promise<void>,
  ) {}

  static async open(folder: string): Promise<Workspace> {
    await mkdir(join(folder, "cluster"), { recursive: true });
    const { url, release } = await leaseEmbeddedPostgres(join(folder, "cluster"));
    const node = join(folder, "runtime", "node_modules", `node-linux-${process.arch}`, "bin", "node");
    const workspace = new Workspace(folder, node, url, release);
    await workspace.install("runtime").catch(async (error: unknown) => {
      await release();
      throw error;
    });
    return workspace;
  }

  /** Does the work, unless this folder has seen it finished for the same inputs. */
  async once(step: string, inputs: unknown, work: () => Promise<unknown>): Promise<void> {
    const [file, stamp] = [this.stampFile(step), JSON.stringify(inputs)];
    if ((await readFile(file, "utf8").catch(() => "")) === stamp) return;
    await this.forget(step);
    console.log(`${step}…`);
    const start = performance.now();
    await work();
    await writeFile(file, stamp);
    console.log(`${step}: ${((performance.now() - start) / 1000).toFixed(0)} s`);
  }

  forget(step: string): Promise<void> {
    return rm(this.stampFile(step), { force: true });
  }

  private stampFile(step: string): string {
    return join(this.folder, `${step.toLowerCase().replaceAll(" ", "-")}.done`);
  }

  /** Installs a package of `bench/` here, so that the repository never holds its dependencies. */
  install(name: string): Promise<void> {
    const cwd = join(this.folder, name);
    return this.once(`Installing ${name}`, hashOfSources(join(name, "package-lock.json")), async () => {
      await cp(join(benchDir, name), cwd, { recursive: true });
      await run({ program: "npm", parameters: ["ci", "--no-audit", "--no-fund"], cwd });
    });
  }

  urlOf(database: string): string {
    return Object.assign(new URL(this.clusterUrl), { pathname: `/${database}` }).href;
  }

  async query<Row extends object>(database: string, text: string, values?: unknown[]): Promise<Row[]> {
    const client = new pg.Client(this.urlOf(database));
    await client.connect();
    return (await client.query<Row>(text, values).finally(() => client.end())).rows;
  }

  async emptyDatabase(name: string): Promise<void> {
    await this.query("postgres", `drop database if exists ${name} with (force)`);
    await this.query("postgres", `create database ${name}`);
  }

  /** Leaves PostgreSQL nothing to catch up on while something is measured. */
  async settle(database: string): Promise<void> {
    await this.query(database, "vacuum analyze");
    await this.query(database, "checkpoint");
  }
}

/** A hash of some files and folders of `bench/`. */
export function hashOfSources(...paths: string[]): string {
  const hash = createHash("sha256");
  const add = (path: string): void => {
    if (statSync(path).isFile()) hash.update(readFileSync(path));
    else for (const name of readdirSync(path).sort()) add(join(path, name));
  };
  for (const path of paths) add(join(benchDir, path));
  return hash.digest("hex");
}
