import { randomBytes } from "node:crypto";
import { cp, readdir, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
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
import { apiAt } from "./api";
import { dataOf, idOf } from "./documents";
import { seedEmployees } from "./seed";

const DATABASE = "payload";
const SECRET = randomBytes(32).toString("hex");
const PROGRAMS = { next: "node_modules/next/dist/bin/next", payload: "node_modules/payload/bin.js" };

export class Payload implements System {
  readonly name = "Payload";
  readonly databaseUrl: string;
  readonly screens: Screens = {
    signIn: "/admin/login",
    list: "/admin/collections/employees",
    editor: ({ number }) => `/admin/collections/pages/${idOf(number)}`,
  };
  private readonly folder: string;
  /** The build holds the pages, so it is as stale as the database is. */
  private readonly inputs: unknown;

  constructor(
    private readonly workspace: Workspace,
    private readonly content: Content,
  ) {
    this.databaseUrl = workspace.urlOf(DATABASE);
    this.folder = join(workspace.folder, "payload");
    const sources = ["content", "payload", "systems/payload/documents.ts", "systems/payload/seed.ts"];
    this.inputs = [content.size, hashOfSources(...sources)];
  }

  uncachedPath({ path }: Place): string {
    return `/uncached${path.replace(/\/$/, "")}`;
  }

  async seed(): Promise<void> {
    const { workspace, folder, content } = this;
    await workspace.install("payload");
    await workspace.once("Seeding payload", this.inputs, async () => {
      await workspace.forget("Building payload");
      for (const name of await readdir(folder))
        if (name !== "node_modules") await rm(join(folder, name), { recursive: true });
      await cp(join(benchDir, "payload"), folder, { recursive: true });
      await workspace.emptyDatabase(DATABASE);
      const pages = content.tree.all.map((place) => ({ id: idOf(place.number), ...dataOf(place) }));
      await writeFile(join(folder, "seed.json"), JSON.stringify({ administrator: ADMINISTRATOR, pages }));
      for (const step of ["generate:types", "generate:importmap", "migrate:create", "migrate", "run seed.ts"])
        await run(this.command("payload", step.split(" ")));
      await rm(join(folder, "seed.json"));
      await seedEmployees(workspace, DATABASE, content.employees);
      await workspace.settle(DATABASE);
    });
  }

  async build(): Promise<number> {
    await this.workspace.forget("Building payload");
    return this.buildIfStale();
  }

  /** The dynamic route is part of the one app, so no option is needed for it. */
  async start({ databaseUrl }: StartOptions = {}): Promise<Server> {
    await this.buildIfStale();
    const flags = ["start", "--hostname", "127.0.0.1", "--port"];
    return serve((port) => this.command("next", [...flags, port], databaseUrl), "/");
  }

  connect({ url }: Server): Promise<Api> {
    return apiAt(url);
  }

  private async buildIfStale(): Promise<number> {
    await this.seed();
    let seconds = 0;
    await this.workspace.once("Building payload", this.inputs, async () => {
      await rm(join(this.folder, ".next"), { recursive: true, force: true });
      ({ seconds } = await run(this.command("next", ["build"])));
    });
    return seconds;
  }

  private command(
    program: keyof typeof PROGRAMS,
    parameters: string[],
    databaseUrl = this.databaseUrl,
  ): Command {
    return {
      program: this.workspace.node,
      parameters: [PROGRAMS[program], ...parameters],
      cwd: this.folder,
      env: { DATABASE_URL: databaseUrl, PAYLOAD_SECRET: SECRET, NODE_ENV: "production" },
    };
  }
}
