import { cp, rm } from "node:fs/promises";
import { join } from "node:path";
import { createToken, findBearer } from "#lib/api/tokens";
import type { Caller } from "#lib/operations/operation";
import { loadModel } from "#lib/server/load-model";
import { openStore, prepareContent } from "#lib/server/open";
import { packageDir } from "#lib/server/package-dir";
import { readSettings } from "#lib/server/settings";
import type { Place } from "../../content/pages";
import { type Command, run, serve, type Server } from "../../rig/processes";
import { benchDir, hashOfSources, type Workspace } from "../../rig/workspace";
import {
  ADMINISTRATOR,
  type Api,
  type Content,
  type Screens,
  type StartOptions,
  type System,
} from "../system";
import { apiAt, cursorBefore } from "./api";
import { pageId } from "./documents";
import { seedContent } from "./seed";

/** It is inside the package, which it can thus import by name. Turbopack follows no link out of its root. */
const PROJECT = join(benchDir, ".project");

let assembled: Promise<void> | undefined;

/** The files that `footlight init` copies, with the benchmark's site in place of the example. */
async function assembleProject(): Promise<void> {
  const copy = async (from: string, name: string): Promise<void> => {
    await rm(join(PROJECT, name), { recursive: true, force: true });
    await cp(join(from, name), join(PROJECT, name), { recursive: true });
  };
  for (const name of ["app", "next.config.ts", "tsconfig.json"]) await copy(packageDir, name);
  await copy(join(benchDir, "footlight"), "site");
}

export class Footlight implements System {
  readonly name = "Footlight";
  readonly databaseUrl: string;
  readonly screens: Screens = {
    signIn: "/admin/sign-in",
    list: "/admin/apps/company/employee",
    editor: ({ number }) => `/admin/pages/${pageId(number)}`,
  };
  private readonly database: string;
  private readonly dataDir: string;

  /** Without content, its database stays empty. */
  constructor(
    private readonly workspace: Workspace,
    readonly content?: Content,
  ) {
    this.database = `footlight_${content?.tree.ordinary.length ?? 0}`;
    this.databaseUrl = workspace.urlOf(this.database);
    this.dataDir = join(workspace.folder, this.database);
  }

  uncachedPath({ path }: Place): string {
    return path;
  }

  async seed(): Promise<void> {
    const { workspace, content, database } = this;
    await (assembled ??= assembleProject());
    // A migration can change how new rows are stored, and leave the old ones as they are.
    const inputs = hashOfSources(
      "../db/migrations",
      "content",
      "footlight",
      "systems/footlight/bulk.ts",
      "systems/footlight/documents.ts",
      "systems/footlight/seed.ts",
    );
    await workspace.once(`Seeding ${database}`, inputs, async () => {
      await workspace.emptyDatabase(database);
      await this.inStore(async (caller) => {
        if (content) await seedContent(caller, content);
      });
      await workspace.settle(database);
    });
  }

  async build(): Promise<number> {
    await this.seed();
    await rm(join(PROJECT, ".next"), { recursive: true, force: true });
    return (await run(this.command(["build"]))).seconds;
  }

  async start({
    isUncached,
    databaseUrl,
    workers,
  }: StartOptions & { workers?: number } = {}): Promise<Server> {
    await this.seed();
    const env = {
      FOOTLIGHT_ADMIN_EMAIL: ADMINISTRATOR.email,
      FOOTLIGHT_ADMIN_PASSWORD: ADMINISTRATOR.password,
      ...(isUncached && { FOOTLIGHT_PAGE_CACHE_MB: "0" }),
      ...(databaseUrl && { DATABASE_URL: databaseUrl }),
    };
    const flags = workers ? ["--workers", String(workers)] : [];
    return serve((port) => this.command(["start", "--port", port, ...flags], env), "/api/health");
  }

  async connect({ url }: Server): Promise<Api> {
    const token = await this.inStore((caller) => createToken(caller, { name: "Benchmark" }));
    return apiAt(url, token, (page) => this.inStore((caller) => cursorBefore(caller, page)));
  }

  /** Opens the store in this process, with an administrator as the actor, to call what the admin's screens call. */
  async openAsAuthor(): Promise<{ caller: Caller; stop(): Promise<void> }> {
    await this.seed();
    const { caller, stop } = await this.open();
    const actor = await findBearer(caller, `Bearer ${await createToken(caller, { name: "Benchmark" })}`);
    if (!actor) throw new Error("A new token was not accepted.");
    return { caller: { ...caller, actor }, stop };
  }

  private async open(): Promise<{ caller: Caller; stop(): Promise<void> }> {
    const env = { DATABASE_URL: this.databaseUrl };
    const settings = { ...readSettings({ dataDir: this.dataDir }, env), projectDir: PROJECT };
    const store = await openStore(settings, await loadModel(PROJECT), "http://127.0.0.1", {
      isCommand: true,
    });
    await prepareContent(settings, store.pool, store.caller);
    return { caller: store.caller, stop: () => store.close() };
  }

  private async inStore<Result>(work: (caller: Caller) => Promise<Result>): Promise<Result> {
    const { caller, stop } = await this.open();
    return work(caller).finally(stop);
  }

  private command(parameters: string[], env: Command["env"] = {}): Command {
    return {
      program: this.workspace.node,
      parameters: [join(packageDir, "bin", "footlight.js"), ...parameters, "--data-dir", this.dataDir],
      cwd: PROJECT,
      env: { DATABASE_URL: this.databaseUrl, ...env },
    };
  }
}
