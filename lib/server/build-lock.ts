import { mkdir, readFile, rm, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { codeOf } from "#lib/operations/errors";

const LOOK_MS = 200;

/** Runs work once no other process is building this project. Next.js would refuse the second build rather than wait. */
export async function withBuildLock(
  projectDir: string,
  work: () => Promise<void>,
  signal?: AbortSignal,
): Promise<void> {
  // A build empties the rest of .next.
  const file = join(projectDir, ".next", "cache", "footlight-build.pid");
  await mkdir(dirname(file), { recursive: true });
  while (!(await claim(file))) {
    await sleep(LOOK_MS, undefined, { signal });
    const holder = await readFile(file, "utf8").catch(() => undefined);
    if (holder !== undefined && !isOtherProcess(Number(holder))) await rm(file, { force: true });
  }
  await work().finally(() => rm(file, { force: true }));
}

function claim(file: string): Promise<boolean> {
  return writeFile(file, String(process.pid), { flag: "wx" }).then(
    () => true,
    (error: unknown) => (codeOf(error) === "EEXIST" ? false : Promise.reject(error)),
  );
}

/** In a container, the process that was killed had the id that this one has. */
function isOtherProcess(pid: number): boolean {
  try {
    return pid > 0 && pid !== process.pid && process.kill(pid, 0);
  } catch {
    return false;
  }
}
