import { z } from "zod";
import { Refusal } from "#lib/operations/refusal";

/** What authors are working on. */
export const DRAFT = "draft";

/** Drafts that were deleted, and can be restored. */
export const TRASH = "trash";

/** What visitors see. The store has the last stage under this name whatever its key, and so has an instance its own. */
export const LIVE = "live";

/** A public server. Its secret is kept apart, so that nothing which shows an instance can show that. */
export interface Instance {
  /** The keys of its stage and of itself, as in "live/a". */
  readonly id: string;
  readonly key: string;
  readonly url: string;
}

/** A stage that changes by releases. */
export interface PublicStage {
  readonly key: string;
  /** What the store calls it. */
  readonly name: string;
  readonly label: string;
  /** The origin at which its visitors reach it. */
  readonly origin?: string | undefined;
  readonly instances: readonly Instance[];
}

/** Where a process stands among the servers of an installation. */
export interface Topology {
  readonly role: "author" | "public";
  /** In the order in which content passes them. */
  readonly stages: readonly PublicStage[];
  readonly isPaused?: boolean;
}

type Placed = { readonly topology: Topology };

export const ONE_SERVER: Topology = {
  role: "author",
  stages: [{ key: LIVE, name: LIVE, label: "Live", instances: [] }],
};

export const ONE_INSTANCE: Topology = { ...ONE_SERVER, role: "public" };

/** The key of a stage. By default it is the last. */
export const publicStage = z.string().default(LIVE);

export const isInstance = ({ topology }: Placed): boolean => topology.role === "public";

/** What a write is checked against. An instance has no drafts. */
export const workingStage = (caller: Placed): string => (isInstance(caller) ? LIVE : DRAFT);

export const instancesOf = ({ topology }: Placed): Instance[] =>
  topology.stages.flatMap(({ instances }) => instances);

export function stageNamed({ topology: { stages } }: Placed, key: string): PublicStage {
  const stage = stages.find((one) => one.key === key || one.name === key);
  if (stage) return stage;
  const keys = new Intl.ListFormat("en-GB", { type: "disjunction" }).format(
    stages.map((one) => `"${one.key}"`),
  );
  throw new Refusal("invalid", `There is no stage "${key}". Use ${keys}.`);
}

/** The way of content to a stage: the first stage first. */
export function stagesUpTo(caller: Placed, key: string): PublicStage[] {
  const { stages } = caller.topology;
  return stages.slice(0, stages.indexOf(stageNamed(caller, key)) + 1);
}

/** The way back to a stage, by default the first: the last stage first. */
export function stagesBackTo(caller: Placed, key?: string | null): PublicStage[] {
  const { stages } = caller.topology;
  return stages.slice(key ? stages.indexOf(stageNamed(caller, key)) : 0).toReversed();
}

/** Content changes on the author. What visitors may write on an instance has its own way. */
export function refuseOnInstance(caller: Placed, deed: string): void {
  if (isInstance(caller))
    throw new Refusal("forbidden", `A public instance can't ${deed}. Only the author can.`);
}
