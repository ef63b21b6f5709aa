// Measures the production build of the example site, with real processes on loopback. It reads memory from Linux's /proc.
import { mkdtemp, rm } from "node:fs/promises";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { measureSpreadsheets, measureWordPress } from "./imports";
import { measureReplication } from "./replication";

const PARTS = {
  replication: measureReplication,
  spreadsheets: measureSpreadsheets,
  wordpress: measureWordPress,
};
const wanted = process.argv.slice(2);
const folder = await mkdtemp(join(tmpdir(), "footlight-bench-"));
console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}`);
try {
  for (const [name, measure] of Object.entries(PARTS))
    if (wanted.length === 0 || wanted.includes(name)) console.table(await measure(folder));
} finally {
  await rm(folder, { recursive: true });
}
