import { inArray } from "drizzle-orm";
import { z } from "zod";
import { replicas } from "#db/schema/replication";
import { idsOf } from "#lib/content/point-heads";
import { type Caller, defineQuery } from "#lib/operations/operation";
import { positionOf } from "#lib/publishing/record-release";
import { type PublicStage, stageNamed } from "#lib/publishing/stages";

/** Why an instance gets no releases. */
export type Obstacle = "down" | "held" | "conflict" | "paused";

/** How far a stage's releases have come, in terms that any author may know. */
export interface StageDelivery {
  readonly key: string;
  readonly label: string;
  /** The number of the release that this is about. */
  readonly release: number;
  readonly instances: readonly {
    readonly key: string;
    readonly hasRelease: boolean;
    readonly obstacle: Obstacle | undefined;
  }[];
}

/** Which instances have a release. */
export const readDelivery = defineQuery({
  input: z.object({
    /** Defaults to every stage. */
    stage: z.string().optional(),
    /** By the key of its stage. Defaults to the newest. */
    releases: z.record(z.string(), z.int().min(0)).default({}),
  }),
  permission: "read",
  run({ stage, releases }, context): Promise<StageDelivery[]> {
    const stages = stage === undefined ? context.topology.stages : [stageNamed(context, stage)];
    return findDeliveries(context, stages, releases);
  },
});

/** A stage without instances is left out, since the author server serves it. */
export async function findDeliveries(
  caller: Caller,
  stages: readonly PublicStage[],
  releases: Readonly<Record<string, number>> = {},
): Promise<StageDelivery[]> {
  const deliveries: StageDelivery[] = [];
  for (const stage of stages.filter(({ instances }) => instances.length > 0)) {
    const release = releases[stage.key] ?? (await positionOf(caller.db, stage.name)).number;
    deliveries.push(await deliveryOf(caller, stage, release));
  }
  return deliveries;
}

async function deliveryOf(
  { db, topology }: Caller,
  stage: PublicStage,
  release: number,
): Promise<StageDelivery> {
  const known = await db
    .select()
    .from(replicas)
    .where(inArray(replicas.id, idsOf(stage.instances)));
  const instances = stage.instances.map(({ id, key }) => {
    const { state, confirmed } = known.find((replica) => replica.id === id) ?? {};
    const isStuck = state === "down" || state === "held" || state === "conflict";
    const paused = topology.isPaused ? ("paused" as const) : undefined;
    return { key, hasRelease: (confirmed ?? 0) >= release, obstacle: isStuck ? state : paused };
  });
  return { key: stage.key, label: stage.label, release, instances };
}
