import { setTimeout as sleep } from "node:timers/promises";
import { and, eq, inArray, max } from "drizzle-orm";
import { isAnyOf } from "#db/database";
import { releaseItems } from "#db/schema/releases";
import { replicas } from "#db/schema/replication";
import { idsOf } from "#lib/content/point-heads";
import type { Caller } from "#lib/operations/operation";
import { positionOf } from "./record-release";
import type { Instance, PublicStage } from "./stages";

/** The stage's instances that have not confirmed this release. */
async function findBehind({ db }: Caller, { instances }: PublicStage, number: number): Promise<Instance[]> {
  if (instances.length === 0 || number === 0) return [];
  const known = await db
    .select()
    .from(replicas)
    .where(inArray(replicas.id, idsOf(instances)));
  return instances.filter(({ id }) => (known.find((one) => one.id === id)?.confirmed ?? 0) < number);
}

/** The stage's instances that have not confirmed the last change to these entries. */
export async function findAwaited(
  caller: Caller,
  stage: PublicStage,
  ids: readonly string[],
): Promise<Instance[]> {
  if (stage.instances.length === 0) return [];
  const [last] = await caller.db
    .select({ number: max(releaseItems.number) })
    .from(releaseItems)
    .where(and(eq(releaseItems.stage, stage.name), isAnyOf(releaseItems.entry, ids)));
  return findBehind(caller, stage, last?.number ?? 0);
}

/** Asks until the answer is yes, less often as time passes. An abort rejects with the signal's reason. */
export async function waitUntil(isDone: () => Promise<boolean>, signal?: AbortSignal): Promise<void> {
  const start = Date.now();
  while (!(await isDone())) {
    await sleep(Math.min(10 + (Date.now() - start) / 20, 500), undefined, { signal }).catch(() =>
      signal?.throwIfAborted(),
    );
  }
}

/** Resolves once every instance of these stages has all that has been released so far. */
export async function waitForInstances(
  caller: Caller,
  stages: readonly PublicStage[],
  signal?: AbortSignal,
): Promise<void> {
  const positions = await Promise.all(stages.map(({ name }) => positionOf(caller.db, name)));
  for (const [index, stage] of stages.entries()) {
    await waitUntil(
      async () => (await findBehind(caller, stage, positions[index]?.number ?? 0)).length === 0,
      signal,
    );
  }
}
