import { existsSync } from "node:fs";
import { Command } from "commander";
import { isRefusal } from "#lib/operations/refusal";
import { manifest } from "#lib/server/package-dir";
import type { Flags } from "#lib/server/settings";
import type { TokenFlags } from "./token";

/** Runs the `footlight` command, and returns its exit code. Each command loads only what it needs. */
export async function main(argv: readonly string[]): Promise<number> {
  // Variables that are already set win over the file.
  if (existsSync(".env")) process.loadEnvFile(".env");
  try {
    let code = 0;
    await program((isWell) => (code = isWell ? 0 : 1)).parseAsync(argv);
    return code;
  } catch (error) {
    console.error(isRefusal(error) ? error.message : error);
    return 1;
  }
}

function program(report: (isWell: boolean) => unknown): Command {
  const footlight = new Command("footlight").version(manifest.version);
  const command = (usage: string, description: string, parent = footlight): Command =>
    parent
      .command(usage)
      .description(description)
      .option("--data-dir <dir>", "where the embedded database and the secret are kept", ".footlight");
  const server = (name: string, description: string): Command =>
    command(name, description)
      .option("--port <number>", "the port to listen on (default: PORT, or 3000)")
      .option("--host <address>", "the address to listen on (default: HOST, or 127.0.0.1)");

  command("init <dir>", "make a project with the example site").action(async (dir: string) =>
    (await import("./init")).init(dir),
  );
  server("dev", "serve the site, and reload it on edits").action(async (flags: Flags) =>
    (await import("./start")).start(flags, { dev: true }),
  );
  command("build", "make the production build").action(async (flags: Flags) =>
    (await import("./build")).buildProject(flags),
  );
  server("start", "serve the production build, and make it first if it is missing or stale").action(
    async (flags: Flags) => (await import("./start")).start(flags, { dev: false }),
  );
  command("start-stages", "try out an author, a preview instance and two live instances on this machine")
    .option(
      "--port <number>",
      "the author's port, which those of the instances follow (default: PORT, or 3000)",
    )
    .action(async (flags: Flags) => (await import("./start-stages")).startStages(flags));
  command("run <file> [arguments...]", "run a script's default export, with access to the content").action(
    async (file: string, parameters: string[], flags: Flags) =>
      (await import("./run")).runScript(file, parameters, flags),
  );
  command("recover-admin <email>", "make this address an administrator's, and print a link that signs it in")
    .option("--port <number>", "the server's port, for the link, unless FOOTLIGHT_URL is set")
    .action(async (email: string, flags: Flags) =>
      (await import("./recover-admin")).recoverAdmin(email, flags),
    );
  command("create", "print a token for the HTTP API", footlight.command("token").description("manage tokens"))
    .option("--name <text>", "what the admin lists it as", "Command line")
    .option("--role <name>", "a role of the admin (default: Administrator)")
    .option("--days <number>", "how long it works (default: 90)")
    .action(async (flags: TokenFlags) => (await import("./token")).printToken(flags));
  command("status", "show how each public instance stands").action(
    async (flags: Flags) => void report(await (await import("./status")).status(flags)),
  );
  command("verify", "compare each public instance with the author, and repair what differs")
    .option("--repair", "send everything again, also what seems right")
    .action(async (flags: Flags) => void report(await (await import("./verify")).verify(flags)));
  return footlight;
}
