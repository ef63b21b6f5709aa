// Measures the production build of the example site, with real processes on loopback. It reads memory from Linux's /proc.
import { mkdtemp, rm } from "node:fs/promises";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { measureReplication } from "./replication";

const folder = await mkdtemp(join(tmpdir(), "footlight-bench-"));
console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}`);
try {
  console.table(await measureReplication(folder));
} finally {
  await rm(folder, { recursive: true });
}
