import { idsOf, type Version } from "#lib/content/point-heads";
import { findUses, type Use } from "#lib/content/usage";
import type { Context } from "#lib/operations/operation";
import { findPlacements, type Placement } from "#lib/publishing/release";
import { DRAFT } from "#lib/publishing/stages";
import { findMissing, type Missing } from "./missing";
import { findDependents, findUrls } from "./urls";

/** An entry on a stage, with its address there. */
export interface EntryState extends Placement {
  readonly url: string | null;
}

/** How a stage differs after a change, before anything is hidden from the actor or cut short. */
export interface StageDiff {
  readonly stage: string;
  /** All that was looked at, also what has stayed the same. */
  readonly before: ReadonlyMap<string, EntryState>;
  readonly after: ReadonlyMap<string, EntryState>;
  /** The hashes of the versions that the releases were given. */
  readonly given: ReadonlyMap<string, string>;
  readonly appearing: readonly string[];
  readonly changing: readonly string[];
  readonly disappearing: readonly string[];
  readonly moving: readonly string[];
  readonly missing: readonly Missing[];
  readonly lost: readonly Use[];
}

/** Notes how a stage stands before each release, and compares that with how it stands at the end. */
export class StageWatch {
  private readonly watched = new Set<string>();
  private readonly before = new Map<string, EntryState>();
  private readonly put = new Map<string, string>();
  private readonly missedBefore = new Set<string>();

  /** `source` is where missing entries could come from. Without one, what was missing before is not reported. */
  constructor(
    private readonly stage: string,
    private readonly source: string | undefined,
  ) {}

  async beforeRelease(context: Context, put: readonly Version[], remove: readonly string[]): Promise<void> {
    const { stage } = this;
    const named = await findPlacements(context, stage, [...idsOf(put), ...remove]);
    const dependents = await findDependents(context, stage, put, remove, named);
    const others = dependents.length > 0 ? await findPlacements(context, stage, dependents) : [];
    const fresh = [...new Map([...named, ...others]).values()].filter(({ id }) => !this.watched.has(id));
    for (const [id, state] of await this.withUrls(context, fresh)) this.before.set(id, state);
    for (const id of [...idsOf(put), ...remove, ...dependents]) this.watched.add(id);
    for (const { id, hash } of put) this.put.set(id, hash);
    if (this.source) return;
    for (const { id } of await findMissing(context, { stage, ids: idsOf(put), on: stage, source: stage }))
      this.missedBefore.add(id);
  }

  /** `cleared` are the links that a deletion has taken out, and that can no longer be found. */
  async compare(context: Context, cleared: readonly Use[]): Promise<StageDiff> {
    const { stage, before } = this;
    const placements = await findPlacements(context, stage, [...this.watched]);
    const after = await this.withUrls(context, [...placements.values()]);
    const staying = [...after.keys()].filter((id) => before.has(id));
    const disappearing = [...before.keys()].filter((id) => !after.has(id));
    const missing = await findMissing(context, {
      stage,
      ids: [...this.put.keys()],
      on: stage,
      source: this.source ?? DRAFT,
      except: [...disappearing, ...this.missedBefore],
    });
    const dangling = disappearing.length > 0 ? await findUses(context, stage, disappearing) : [];
    return {
      stage,
      before,
      after,
      given: this.put,
      appearing: [...after.keys()].filter((id) => !before.has(id)),
      changing: staying.filter((id) => before.get(id)?.hash !== after.get(id)?.hash),
      disappearing,
      moving: staying.filter((id) => before.get(id)?.url !== after.get(id)?.url),
      missing,
      lost: [...dangling, ...cleared.filter(({ user }) => user.stage === stage && after.has(user.id))],
    };
  }

  private async withUrls(context: Context, entries: readonly Placement[]): Promise<Map<string, EntryState>> {
    const urls = await findUrls(context, this.stage, entries);
    return new Map(entries.map((entry) => [entry.id, { ...entry, url: urls.get(entry.id) ?? null }]));
  }
}
