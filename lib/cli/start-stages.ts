import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { Refusal } from "#lib/operations/refusal";
import { buildIfStale } from "#lib/server/build";
import { keepSecret, openDataDir } from "#lib/server/data-dir";
import { freePort } from "#lib/server/free-port";
import { packageDir } from "#lib/server/package-dir";
import { type Flags, readSettings, type Settings } from "#lib/server/settings";

interface Server {
  readonly name: string;
  readonly port: number;
  readonly url: string;
  readonly secret: string;
}

/** What would make the servers share a database or an address. */
const NOT_INHERITED = /^(DATABASE_URL|FOOTLIGHT_(URL|SECRET|ROLE|STAGES))$/;

/** Runs an author, a preview instance and two live instances on this machine, until Ctrl-C or until one of them ends. */
export async function startStages(flags: Flags): Promise<void> {
  const settings = readSettings(flags, process.env);
  const folder = join(settings.dataDir, "stages");
  await openDataDir(folder);
  await buildIfStale(settings);
  const [author, preview, a, b] = (await Promise.all(
    ["author", "preview", "live-a", "live-b"].map((name, index) => plan(settings, folder, name, index)),
  )) as [Server, Server, Server, Server];
  const instanceOf = ({ name, url, secret }: Server) => ({ key: name.replace("live-", ""), url, secret });
  const stages = [
    { key: "preview", order: 1, label: "Preview", url: preview.url, instances: [instanceOf(preview)] },
    { key: "live", order: 2, label: "Live", url: a.url, instances: [a, b].map(instanceOf) },
  ];

  const stop = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => stop.abort());
  const links: string[] = [];
  const children = [author, preview, a, b].map((server) => {
    const env =
      server === author
        ? { FOOTLIGHT_STAGES: JSON.stringify(stages) }
        : { FOOTLIGHT_ROLE: "public", FOOTLIGHT_REPLICATION_SECRET: server.secret };
    const child = launch(settings, join(folder, server.name), server, env, (link) => links.push(link));
    return { ...server, child, ended: once(child, "close") };
  });
  const failed = Promise.race(children.map(({ name, ended }) => ended.then(() => name)));
  void announce([author, preview, a, b], links, stop.signal);
  const name = await Promise.race([failed, once(stop.signal, "abort").then(() => undefined)]);
  const wasAsked = stop.signal.aborted;
  stop.abort();
  for (const { child } of children) child.kill();
  await Promise.all(children.map(({ ended }) => ended));
  if (!wasAsked)
    throw new Refusal("bad-setup", `The server "${name}" has ended, so the others were stopped.`);
}

async function plan(
  { port: first, basePath }: Settings,
  folder: string,
  name: string,
  index: number,
): Promise<Server> {
  const port = first === 0 ? await freePort() : first + index;
  return {
    name,
    port,
    url: `http://127.0.0.1:${port}${basePath}`,
    secret: await keepSecret(join(folder, `${name}.secret`)),
  };
}

function launch(
  { basePath }: Settings,
  dataDir: string,
  { name, port }: Server,
  own: object,
  onLink: (link: string) => unknown,
): ChildProcess {
  const inherited = Object.fromEntries(
    Object.entries(process.env).filter(([key]) => !NOT_INHERITED.test(key)),
  );
  const child = spawn(
    process.execPath,
    [
      join(packageDir, "bin", "footlight.js"),
      "start",
      "--data-dir",
      dataDir,
      "--host",
      "127.0.0.1",
      "--port",
      String(port),
    ],
    {
      env: {
        FOOTLIGHT_LOG_LEVEL: "warn",
        ...(inherited as NodeJS.ProcessEnv),
        ...own,
        FOOTLIGHT_BASE_PATH: basePath,
      },
      stdio: ["ignore", "pipe", "pipe"],
    },
  );
  createInterface(child.stdout).on("line", (line) => line.includes("/admin/setup?") && onLink(line));
  createInterface(child.stderr).on("line", (line) => console.error(`${name}: ${line}`));
  return child;
}

/** Prints the addresses once the instances have been filled. */
async function announce(
  servers: readonly Server[],
  links: readonly string[],
  signal: AbortSignal,
): Promise<void> {
  for (const { url } of servers) {
    while (!(await fetch(`${url}/api/health`).catch(() => undefined))?.ok) {
      if (signal.aborted) return;
      await sleep(200);
    }
  }
  const [author, preview, a, b] = servers.map(({ url }) => url);
  const setup =
    links.length > 0 ? ["Make the first administrator with this one-time link:", "", ...links, ""] : [];
  const addresses = [
    `  Admin    ${author}/admin`,
    `  Preview  ${preview}`,
    `  Live a   ${a}`,
    `  Live b   ${b}`,
  ];
  console.log(["", "Footlight is ready, on four servers.", "", ...addresses, "", ...setup].join("\n"));
}
