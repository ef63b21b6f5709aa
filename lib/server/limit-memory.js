// Plain JavaScript, since it runs before the loader for TypeScript is there.
import { setFlagsFromString } from "node:v8";

const SEMI_SPACE = "--max-semi-space-size=8";

/**
 * On a large machine, V8 lets a server take several times the memory that it needs, for little gain. The room for new
 * objects can be set only as Node starts, so where Node can, the process becomes a new one under the same id. Flags that
 * the user has given for the heap are left alone.
 */
export function limitMemory() {
  const given = [...process.execArgv, process.env.NODE_OPTIONS].join(" ");
  if (!/heap.growing/.test(given)) setFlagsFromString("--heap-growing-percent=40");
  // A process manager's channel would not survive it.
  if (/semi.space/.test(given) || !process.execve || process.channel || process.platform === "win32") return;
  const parameters = [process.execPath, ...process.execArgv, SEMI_SPACE, ...process.argv.slice(1)];
  // Each thread that compresses would otherwise keep the memory that it has once used.
  process.execve(process.execPath, parameters, { MALLOC_ARENA_MAX: "2", ...process.env });
}
