import { and, count, eq, gt, inArray, min, not } from "drizzle-orm";
import { z } from "zod";
import { releases } from "#db/schema/releases";
import { replicas } from "#db/schema/replication";
import { idsOf } from "#lib/content/point-heads";
import { type Context, defineQuery } from "#lib/operations/operation";
import { isVoid } from "#lib/publishing/record-release";
import { findReleases, type ReleaseSummary } from "#lib/publishing/list-releases";
import type { Instance, PublicStage } from "#lib/publishing/stages";
import type { Replica } from "./author/standing";

/** How an instance stands, in a word. */
export const HEALTHS = {
  new: "Not reached yet",
  filling: "Filling",
  well: "Up to date",
  behind: "Catching up",
  paused: "Paused",
  down: "Unreachable",
  held: "Held",
  conflict: "Needs a decision",
} as const;

export type Health = keyof typeof HEALTHS;

export interface InstanceStatus
  extends
    Instance,
    Pick<Replica, "seenAt" | "error" | "errorAt" | "verifiedAt" | "drift" | "incoming" | "request"> {
  readonly health: Health;
  /** How many releases it lacks, and since when. */
  readonly queued: number;
  readonly lagSeconds: number;
}

export interface StageStatus extends Pick<PublicStage, "key" | "label"> {
  readonly instances: readonly InstanceStatus[];
  /** The newest of the releases that some instance lacks. */
  readonly queue: readonly (ReleaseSummary & { readonly hasBegun: boolean })[];
  /** What would break when a load balancer switches between its instances. */
  readonly warnings: readonly string[];
}

export const readReplication = defineQuery({
  input: z.object({}),
  permission: "administer",
  async run(_input, context): Promise<StageStatus[]> {
    const stages: StageStatus[] = [];
    for (const stage of context.topology.stages) stages.push(await statusOf(context, stage));
    return stages;
  },
});

const isQueuedAfter = ({ name }: PublicStage, number: number) =>
  and(eq(releases.stage, name), gt(releases.number, number), not(isVoid));

/** An instance that has nothing yet lacks, for the queue's purposes, what came after it was begun. */
const reachedBy = ({ confirmed, offered }: Replica): number => confirmed ?? offered;

async function statusOf(context: Context, stage: PublicStage): Promise<StageStatus> {
  const { db, now } = context;
  const known = await db
    .select()
    .from(replicas)
    .where(inArray(replicas.id, idsOf(stage.instances)));
  const instances: InstanceStatus[] = [];
  for (const instance of stage.instances) {
    const replica = known.find(({ id }) => id === instance.id);
    if (!replica) continue;
    const [{ queued = 0, since = null } = {}] = await db
      .select({ queued: count(), since: min(releases.createdAt) })
      .from(releases)
      .where(isQueuedAfter(stage, reachedBy(replica)));
    const { seenAt, error, errorAt, verifiedAt, drift, incoming, request } = replica;
    instances.push({
      ...{ ...instance, seenAt, error, errorAt, verifiedAt, drift, incoming, request, queued },
      health: healthOf(context, replica, queued),
      lagSeconds: Math.max((now.getTime() - (since ?? now).getTime()) / 1000, 0),
    });
  }
  const offered = Math.max(...known.map((one) => one.offered));
  const queue =
    known.length > 0
      ? await findReleases(context, isQueuedAfter(stage, Math.min(...known.map(reachedBy))))
      : [];
  return {
    ...{ key: stage.key, label: stage.label, instances },
    queue: queue.map((release) => ({ ...release, hasBegun: release.number <= offered })),
    warnings: warningsAbout(known),
  };
}

function healthOf({ topology }: Context, { state, confirmed }: Replica, queued: number): Health {
  if (topology.isPaused && (state === "well" || state === "filling")) return "paused";
  return state === "well" && (queued > 0 || confirmed === null) ? "behind" : state;
}

function warningsAbout(known: readonly Replica[]): string[] {
  const marks = known.flatMap(({ state, marks }) => (state === "well" && marks) || []);
  const differ = (name: "secret" | "actions"): boolean => new Set(marks.map((one) => one[name])).size > 1;
  return [
    differ("secret") &&
      "Its instances have different secrets, so a sign-in on one does not hold on another. Give them the same FOOTLIGHT_SECRET, or none.",
    differ("actions") &&
      "Its instances were built apart, so a form from one fails on another. Give them one build, or build with the same NEXT_SERVER_ACTIONS_ENCRYPTION_KEY.",
  ].filter((warning) => warning !== false);
}

/** Whether it gets nothing, for a reason that its `error` gives. */
export const isStuck = ({ health }: InstanceStatus): boolean => ["down", "held", "conflict"].includes(health);

/** Releases are on their way all the time. An instance is not well when one has waited this long. */
const PATIENCE_SECONDS = 10;

export const isWell = ({ health, queued, lagSeconds }: InstanceStatus): boolean =>
  health === "well" || (health === "behind" && queued > 0 && lagSeconds < PATIENCE_SECONDS);

const counted = (number: number, word: string): string => `${number} ${word}${number === 1 ? "" : "s"}`;

export function describeLag({ lagSeconds: seconds, queued }: InstanceStatus): string {
  if (queued === 0) return "None";
  const [size, unit] = (
    [
      [86_400, "day"],
      [3600, "hour"],
      [60, "minute"],
    ] as const
  ).find(([length]) => seconds >= 2 * length) ?? [1, "second"];
  return counted(Math.ceil(seconds / size), unit);
}

export function describeQueue({ queued, incoming }: InstanceStatus): string {
  const parts = [
    queued > 0 && `${counted(queued, "release")} to send`,
    incoming > 0 && `${counted(incoming, "write")} to collect`,
  ];
  return parts.filter(Boolean).join(", ") || "Empty";
}

export const describeDrift = ({ drift }: InstanceStatus): string =>
  drift > 0 ? `${counted(drift, "difference")} repaired` : "No differences";
