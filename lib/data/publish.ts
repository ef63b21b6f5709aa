import { deleteEntries } from "#lib/content/delete";
import type { Entity } from "#lib/model/entity";
import { Refusal } from "#lib/operations/refusal";
import { currentScope, type Scope } from "#lib/operations/scope";
import { getPlan, type PlanAction } from "#lib/plans/plan";
import { scheduleEntries, scheduleEntry, type Timing } from "#lib/plans/schedule";
import { waitForInstances, waitUntil } from "#lib/publishing/arrival";
import { cancel as cancelEntries, type Cancellation } from "#lib/publishing/cancel";
import { publish as publishEntries } from "#lib/publishing/publish";
import { NO_RELEASE, type Release } from "#lib/publishing/release";
import {
  isInstance,
  LIVE,
  type PublicStage,
  refuseOnInstance,
  stageNamed,
  stagesBackTo,
} from "#lib/publishing/stages";
import { unpublish as unpublishEntries } from "#lib/publishing/unpublish";
import { deleteHere, publishHere } from "#lib/replication/content/write-here";
import { type Ids, scopeFor } from "./write";

/** When a change is made, and whether to wait for it. */
export interface Delivery {
  /** Schedules the change, as one release. A time that has passed means now. */
  readonly at?: Date;
  /** Resolves only once the instances show the change. By default it resolves as soon as the author has stored it. */
  readonly wait?: boolean;
  /** Ends the waiting, and not the change. Giving one implies `wait`. */
  readonly signal?: AbortSignal;
}

/** Which stage a release goes to, when, and whether to wait for it. */
export interface PublishOptions extends Delivery {
  /** The key of a stage. */
  readonly stage?: string;
}

interface Change<Result> {
  readonly action: PlanAction;
  readonly ids: string[];
  /** Those whose instances are waited for. */
  readonly stages: readonly PublicStage[];
  makeNow(): Promise<Result>;
  /** The result when it is scheduled. */
  readonly later: Result;
}

/** Publishes drafts of any types as one release, to the last stage or the one named, and to those before it. */
export async function publish(given: Ids, options: PublishOptions = {}): Promise<Release> {
  const [scope, ids] = [currentScope(), [given].flat()];
  if (isInstance(scope)) return publishHere(scope, ids);
  const stages = [stageNamed(scope, options.stage ?? LIVE)];
  const makeNow = (): Promise<Release> => publishEntries(scope, { ids, stage: options.stage });
  return deliver(scope, { action: "publish", ids, stages, makeNow, later: NO_RELEASE }, options);
}

/** Takes entries of any types off every stage, or off the one named and those after it. */
export async function unpublish(given: Ids, options: PublishOptions = {}): Promise<Release> {
  const [scope, ids] = [currentScope(), [given].flat()];
  refuseOnInstance(scope, "unpublish");
  const stages = stagesBackTo(scope, options.stage);
  const makeNow = (): Promise<Release> => unpublishEntries(scope, { ids, stage: options.stage });
  return deliver(scope, { action: "unpublish", ids, stages, makeNow, later: NO_RELEASE }, options);
}

/** Takes entries off every stage and puts them in the trash, by the delete rules of the fields that use them. */
export async function remove(entity: Entity, given: Ids, options: Delivery = {}): Promise<{ count: number }> {
  const [scope, ids] = [await scopeFor("delete", entity, given), [given].flat()];
  if (isInstance(scope)) {
    if (options.at) refuseOnInstance(scope, "schedule");
    return deleteHere(scope, { ids });
  }
  const makeNow = (): Promise<{ count: number }> => deleteEntries(scope, { ids });
  return deliver(
    scope,
    { action: "delete", ids, stages: stagesBackTo(scope), makeNow, later: { count: 0 } },
    options,
  );
}

/** Has an entry of any type published or unpublished at a time. With `newest`, it is the draft as it is then. */
export async function schedule(
  id: string,
  options: Timing & { readonly action?: "publish" | "unpublish"; readonly stage?: string },
): Promise<void> {
  refuseOnInstance(currentScope(), "schedule");
  await scheduleEntry(currentScope(), { ...options, id });
}

/** Stops, whole, every scheduled release that contains one of the entries, and every one that waits to be sent. */
export async function cancel(ids: Ids): Promise<Cancellation> {
  refuseOnInstance(currentScope(), "cancel a release");
  return ids.length === 0 ? { cancelled: 0, begun: 0 } : cancelEntries(currentScope(), { ids: [ids].flat() });
}

async function deliver<Result>(
  scope: Scope,
  { action, ids, stages, makeNow, later }: Change<Result>,
  { at, stage, signal, wait = signal !== undefined }: PublishOptions,
): Promise<Result> {
  if (ids.length === 0) return later;
  if (wait && scope.transaction) {
    throw new Refusal(
      "invalid",
      "Nothing is sent before its transaction commits, so it can't be waited for inside one.",
    );
  }
  signal?.throwIfAborted();
  const plan = at && !(at <= new Date()) && (await scheduleEntries(scope, { ids, action, at, stage }));
  const result = plan ? later : await makeNow();
  if (wait && plan) await waitUntil(() => isCarriedOut(scope, plan.id), signal);
  if (wait) await waitForInstances(scope, stages, signal);
  return result;
}

async function isCarriedOut(scope: Scope, id: string): Promise<boolean> {
  const { state, error } = await getPlan(scope, id);
  if (state === "failed") throw new Refusal("bad-release", error ?? "");
  return state === "done";
}
