// Is told of the process groups that its parent starts, and ends those that still run when the parent has gone.
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";

/** How long a server gets to stop its database before it is killed. */
const GRACE_MS = Number(process.env.SUPERVISOR_GRACE_MS ?? 30_000);

const groups = new Set();

/** Says whether the group still has a process. */
function signal(group, name) {
  try {
    return process.kill(-group, name);
  } catch {
    return false;
  }
}

async function end(group) {
  signal(group, "SIGINT");
  const deadline = Date.now() + GRACE_MS;
  while (signal(group, 0)) {
    if (Date.now() > deadline) return void signal(group, "SIGKILL");
    await sleep(100);
  }
}

// Each line is a group's id: as it is when the group starts, and negated when it has ended.
for await (const line of createInterface({ input: process.stdin })) {
  const group = Number(line);
  if (group > 0) groups.add(group);
  else groups.delete(-group);
}
await Promise.all([...groups].map(end));
