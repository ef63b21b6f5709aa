// Measures production builds, with real processes on loopback. It reads memory from Linux's /proc.
import { mkdtemp, rm } from "node:fs/promises";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { Argument, Command } from "commander";
import { measureSpreadsheets, measureWordPress } from "./imports";
import { type Line, tableOf } from "./measure/report";
import { measureBuild } from "./parts/build";
import { measureEditor } from "./parts/editor";
import { measureEmployees } from "./parts/employees";
import { measureJavaScript } from "./parts/javascript";
import { measurePages, measureWorkers } from "./parts/pages";
import { measureScale } from "./parts/scale";
import { measureStatements } from "./parts/statements";
import { measureFollowing, measureWrites } from "./parts/writes";
import { measureReplication } from "./replication";
import { run } from "./rig/processes";
import { withRig } from "./rig/rig";
import { Workspace } from "./rig/workspace";

const BESIDE_PAYLOAD = {
  build: measureBuild,
  pages: measurePages,
  statements: measureStatements,
  javascript: measureJavaScript,
  editor: measureEditor,
  writes: measureWrites,
  employees: measureEmployees,
};
const ON_SEEDED_CONTENT = {
  ...BESIDE_PAYLOAD,
  following: measureFollowing,
  workers: measureWorkers,
  scale: measureScale,
};
const ON_EXAMPLE_SITE = {
  replication: measureReplication,
  spreadsheets: measureSpreadsheets,
  wordpress: measureWordPress,
};

const program = new Command("npm run bench --")
  .addArgument(
    new Argument(
      "[parts...]",
      'what to measure, by default everything; "comparison" is every part with Payload',
    ).choices(["comparison", ...Object.keys({ ...ON_SEEDED_CONTENT, ...ON_EXAMPLE_SITE })]),
  )
  .option("--keep <dir>", "keep what is installed, seeded and built in this folder, and use it again")
  .option("--alone", "leave Payload out")
  .option("--size <factor>", "multiply the content, from 0.05 up; the targets are for 1", "1")
  .parse();
const { keep, alone, size } = program.opts<{ keep?: string; alone?: boolean; size: string }>();
if (!(Number(size) >= 0.05)) program.error("--size must be a number from 0.05 up.");

const named = program.args.flatMap((name) => (name === "comparison" ? Object.keys(BESIDE_PAYLOAD) : name));
const wanted = <Part>(parts: Record<string, Part>): [string, Part][] =>
  Object.entries(parts).filter(([name]) => named.length === 0 || named.includes(name));

async function measureSeeded(folder: string): Promise<void> {
  const workspace = await Workspace.open(folder);
  const all: Line[] = [];
  // PostgreSQL is in a process group of its own, and would outlive an interruption.
  for (const signal of ["SIGINT", "SIGTERM"])
    process.once(signal, () => void workspace.close().finally(() => process.exit(1)));
  try {
    const { output } = await run({ program: workspace.node, parameters: ["--version"], cwd: folder });
    const [postgres] = await workspace.query<{ server_version: string }>("postgres", "show server_version");
    console.log(`The servers run on Node ${output.trim()} and PostgreSQL ${postgres?.server_version}.`);
    for (const [name, measure] of wanted(ON_SEEDED_CONTENT)) {
      const start = performance.now();
      const lines = await withRig(workspace, { size: Number(size), isAlone: Boolean(alone) }, measure);
      console.log(
        `\n${name}, in ${((performance.now() - start) / 1000).toFixed(0)} s\n\n${tableOf(lines)}\n`,
      );
      all.push(...lines);
    }
    if (wanted(ON_SEEDED_CONTENT).length > 1) console.log(`All together\n\n${tableOf(all)}\n`);
  } finally {
    await workspace.close();
  }
}

const temporary = await mkdtemp(join(tmpdir(), "footlight-bench-"));
console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}`);
try {
  if (wanted(ON_SEEDED_CONTENT).length > 0) await measureSeeded(resolve(keep ?? join(temporary, "seeded")));
  for (const [, measure] of wanted(ON_EXAMPLE_SITE)) console.table(await measure(temporary));
} finally {
  await rm(temporary, { recursive: true });
}
