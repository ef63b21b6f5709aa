import type { Caller } from "#lib/operations/operation";
import type { Instance, PublicStage } from "#lib/publishing/stages";
import type { Line } from "../wire/line";

/** What the author's work for one instance has to hand. */
export interface Trip {
  readonly caller: Caller;
  readonly stage: PublicStage;
  readonly instance: Instance;
  readonly line: Line;
  /** Runs work once fewer transfers than the limit are under way. */
  inTurn<Result>(work: () => Promise<Result>): Promise<Result>;
}
