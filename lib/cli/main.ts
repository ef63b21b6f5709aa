import { existsSync } from "node:fs";
import { Command, Option } from "commander";
import { causeOf } from "#lib/operations/errors";
import { isRefusal } from "#lib/operations/refusal";
import { outageOf } from "#lib/server/outage";
import { manifest } from "#lib/server/package-dir";
import type { Flags } from "#lib/server/settings";
import type { ExportFlags } from "./export";
import type { SheetFlags, WordPressFlags } from "./import";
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
    const outage = outageOf(error);
    console.error(
      isRefusal(error) ? error.message : outage ? `${outage.message} (${causeOf(error)})` : error,
    );
    return 1;
  } finally {
    // The process is ended next, and what is still on its way into a pipe would be lost.
    for (const stream of [process.stdout, process.stderr])
      await new Promise((resolve) => stream.on("error", resolve).write("", resolve));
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
  server("start", "serve the production build, and make it first if it is missing or stale")
    .option("--workers <number>", "how many processes share the port, at best one for each core", "1")
    .action(async (flags: Flags) => (await import("./start")).start(flags, { dev: false }));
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
  command("clear-cache", "drop all cached pages, as after a change by hand to the database").action(
    async (flags: Flags) => (await import("./clear-cache")).clearCache(flags),
  );
  command("doctor", "check the settings, database, storage, mail, instances and stored content")
    .option("--json", "print the findings as JSON")
    .action(async (flags: Flags) => void report(await (await import("./doctor")).doctor(flags)));
  command("status", "show how each public instance stands").action(
    async (flags: Flags) => void report(await (await import("./status")).status(flags)),
  );
  command("verify", "compare each public instance with the author, and repair what differs")
    .option("--repair", "send everything again, also what seems right")
    .action(async (flags: Flags) => void report(await (await import("./verify")).verify(flags)));
  addTransfers(footlight, command, report);
  return footlight;
}

function addTransfers(
  footlight: Command,
  command: (usage: string, description: string, parent?: Command) => Command,
  report: (isWell: boolean) => unknown,
): void {
  const [imports, exports] = [
    footlight.command("import").description("bring content in"),
    footlight.command("export").description("take content out"),
  ];
  const importing = (usage: string, description: string): Command =>
    command(usage, description, imports)
      .option("--dry-run", "report what would happen, and change nothing")
      .option("--json", "print the report as JSON");
  importing("wordpress <file>", "import a WordPress export")
    .option("--publish", "publish what was public, and schedule what was scheduled")
    .option("--no-media", "fetch no files")
    .option("--uploads <dir>", "a copy of wp-content/uploads, in place of downloads")
    .option("--parent <address>", "the page to put the pages below (default: the first website)")
    .action(
      async (file: string, flags: WordPressFlags) =>
        void report(await (await import("./import")).importWordPressFile(file, flags)),
    );
  importing("csv <type> <file>", "make and update entries from a CSV file or an Excel workbook")
    .alias("xlsx")
    .option("--publish", "publish the entries of all rows")
    .option("--match <field>", "the unique field by which a row finds its entry (default: id)")
    .option(
      "--map <heading=field>",
      "what a column stands for; without a field it is left out",
      (pair: string, all: string[] = []) => [...all, pair],
    )
    .option("--date-order <order>", "dmy, mdy or ymd, for dates such as 01/02/2027")
    .option("--decimal <mark>", "point or comma, for numbers such as 1.234")
    .option("--time-zone <zone>", "for times that name none (default: the field's, or UTC)")
    .option("--delimiter <character>", 'such as ";", or tab')
    .option("--encoding <name>", "such as windows-1250")
    .option("--sheet <name>", "the workbook's sheet")
    .option("--header-row <number>", "the row that names the columns")
    .addOption(new Option("--no-media").hideHelp())
    .action(
      async (type: string, file: string, flags: SheetFlags) =>
        void report(await (await import("./import")).importSheetFile(type, file, flags)),
    );
  for (const format of ["csv", "xlsx"] as const) {
    const exporting = command(
      `${format} <type>`,
      `write an entity's entries to standard output, as ${format.toUpperCase()}`,
      exports,
    )
      .option("--stage <key>", "what a stage shows, in place of the drafts")
      .action(async (type: string, flags: ExportFlags) =>
        (await import("./export")).printExport(format, type, flags),
      );
    if (format === "csv") exporting.option("--bom", "start with the mark by which Excel knows UTF-8");
  }
  command("backup <file>", "write the whole installation to one archive").action(
    async (file: string, flags: Flags) => void report(await (await import("./backup")).backup(file, flags)),
  );
  command("restore <file>", "rebuild an empty installation from an archive")
    .option("--overwrite", "replace all that the installation holds")
    .addOption(new Option("--force").hideHelp())
    .action(async (file: string, flags: Flags) => (await import("./backup")).restore(file, flags));
}
