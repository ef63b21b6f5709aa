import { eq, sql } from "drizzle-orm";
import { MAX, NIL } from "uuid";
import { replicas, transfers } from "#db/schema/replication";
import { hashOf } from "#lib/content/hash";
import { newId } from "#lib/content/ids";
import type { Caller } from "#lib/operations/operation";
import { type Position, positionOf } from "#lib/publishing/record-release";
import { readStageAccess } from "../content/access";
import { fingerprintsOf } from "../content/adapt";
import { filesIn, type Stream } from "../stream";
import {
  type Cursor,
  PIECE_BYTES,
  PROBE_MS,
  type Progress,
  type Reply,
  type Request,
  Setback,
} from "../wire/protocol";
import { findDifferences } from "./differences";
import { findTouched, offer, place } from "./log";
import { sendFile } from "./send-file";
import type { Trip } from "./trip";

const PARCELS_PER_PIECE = 1000;

/** What a parcel has besides its content. */
const PARCEL_BYTES = 800;

/** What the commit of each staged parcel may take. */
const COMMIT_MS = 3;

type Sweep = NonNullable<Progress["sweep"]>;

/** Parcels as one moment had them, with the release that was the newest then. */
interface Load {
  readonly at: Position;
  readonly parcels: Request<"piece">["parcels"];
  readonly commit?: Request<"piece">["commit"];
  /** What releases have changed does not fit in one piece. */
  readonly isBacklog?: boolean;
}

/**
 * Brings one stream of an instance to the author's newest release. It sends the subjects as they are now, and not each
 * release, so that any backlog is one transfer and what was undone in between never leaves the author.
 *
 * A fill or a repair first sweeps over all subjects. Passes then stage what releases have changed meanwhile, until the
 * rest fits in one piece. That is read in one snapshot and committed, which makes all that is staged exactly that release.
 */
export class Transfer {
  private isFirst: boolean;
  private unsent: string[];
  private settles: string[];
  private readonly log: string;
  at: Cursor["at"];
  progress: Progress | null;
  private ticket: string;

  constructor(
    private readonly trip: Trip,
    private readonly stream: Stream,
    private readonly greeting: Reply<"greet">,
  ) {
    ({ at: this.at, progress: this.progress, ticket: this.ticket } = greeting.cursors[stream.name]);
    const unsettled = greeting.unsettled.filter((item) => item.stream === stream.name);
    this.isFirst = !this.progress;
    this.unsent = [...new Set(unsettled.map(({ subject }) => subject))];
    this.settles = unsettled.map(({ id }) => id);
    this.log = stream.logOf(trip.stage.name);
  }

  /** Goes on until the instance is up to date, which it says, or until the time is up. */
  async advance(deadline: number): Promise<boolean> {
    const { db } = this.trip.caller;
    // An author that was restored must not commit what was staged from releases that it has lost.
    if (this.progress?.readAt && (await place(db, this.log, this.progress.readAt)) === "foreign")
      this.progress = null;
    if (!this.progress) {
      const isPlaced = this.at && (await place(db, this.log, this.at)) === "known";
      if (isPlaced) this.begin("releases", this.at?.number ?? 0);
      else
        this.begin(this.at ? "repair" : "fill", (await positionOf(db, this.log)).number, {
          after: NIL,
          isThorough: false,
          readsFiles: false,
        });
    }
    while (this.progress) {
      if (this.progress.sweep) await this.sweep(this.progress, this.progress.sweep);
      else if (this.progress.pass) await this.pass(this.progress, this.progress.pass);
      else await this.finish(this.progress);
      if (this.progress && !this.isFirst && Date.now() > deadline) return false;
    }
    return true;
  }

  /** Starts a repair of the subjects after this id. A thorough one sends those that seem right too. */
  async repair(after: string, depth: Omit<Sweep, "after">): Promise<void> {
    await this.stage([], this.begin("repair", this.at?.number ?? 0, { ...depth, after }));
  }

  private begin(kind: Progress["kind"], since: number, sweep?: Sweep): Progress {
    this.isFirst = true;
    return (this.progress = { kind, since, sweep, size: 0, drift: 0, startedAt: new Date().toISOString() });
  }

  private async sweep(progress: Progress, { after, isThorough, readsFiles }: Sweep): Promise<void> {
    const { upTo, all, drifted } = await findDifferences(this.trip, this.stream, {
      after,
      since: progress.since,
      readsFiles,
    });
    const sweep = upTo === MAX ? undefined : { after: upTo, isThorough, readsFiles };
    await this.stage(isThorough ? all : drifted, {
      ...progress,
      sweep,
      drift: progress.drift + drifted.length,
    });
  }

  private async pass(progress: Progress, { until, after }: NonNullable<Progress["pass"]>): Promise<void> {
    const touched = await findTouched(this.trip.caller.db, this.log, {
      since: progress.since,
      until,
      after,
      limit: PARCELS_PER_PIECE,
    });
    const [ids = []] = await this.inPieces(this.trip.caller, touched);
    const last = ids.at(-1);
    if (last) await this.stage(ids, { ...progress, pass: { until, after: last } });
    else this.progress = { ...progress, since: until, pass: undefined };
  }

  private async finish(progress: Progress): Promise<void> {
    const { stream, trip } = this;
    const load = await this.read(async (caller, at) => {
      const touched = await findTouched(caller.db, this.log, {
        since: progress.since,
        limit: PARCELS_PER_PIECE + 1,
      });
      const [ids = [], more] = await this.inPieces(caller, [...new Set([...touched, ...this.unsent])]);
      if (more) return { parcels: [], isBacklog: (await this.inPieces(caller, touched)).length > 1 };
      const access =
        stream.name === "content" ? await readStageAccess(caller.db, trip.stage.name) : undefined;
      const commit = {
        at,
        settles: this.settles,
        access: hashOf(access) === this.greeting.access ? undefined : access,
      };
      return { commit, parcels: await this.pack(caller, ids) };
    });
    if (load.isBacklog) return this.stage([], { ...progress, pass: { until: load.at.number, after: NIL } });
    if (!load.commit) {
      // The next round would stage these again, so the commit must follow in this one.
      await this.stage(this.unsent.splice(0), progress);
      return this.finish(this.progress as Progress);
    }
    const isLevel = progress.kind === "releases" && this.isFirst && load.at.number === this.at?.number;
    if (!isLevel || load.commit.access || this.settles.length > 0) {
      await this.send(load, progress);
      await this.record(load, {
        ...(this.progress as Progress),
        ...(isLevel && load.commit.access ? { kind: "repair", drift: 1 } : {}),
      });
    }
    [this.at, this.progress, this.unsent, this.settles] = [load.at, null, [], []];
  }

  /** The progress that is given holds once all of them are staged. */
  private async stage(ids: readonly string[], next: Progress): Promise<void> {
    const pieces = await this.inPieces(this.trip.caller, ids);
    for (const piece of pieces.length > 0 ? pieces : [[]]) {
      const load = await this.read(async (caller) => ({ parcels: await this.pack(caller, piece) }));
      const current = this.progress as Progress;
      await this.send(load, piece === (pieces.at(-1) ?? piece) ? { ...next, size: current.size } : current);
    }
  }

  private async inPieces(caller: Caller, ids: readonly string[]): Promise<string[][]> {
    if (ids.length <= 1) return ids.map((id) => [id]);
    const weights = await this.stream.weigh(caller, this.trip.stage.name, ids);
    const pieces: string[][] = [];
    let room = 0;
    for (const id of ids) {
      const bytes = PARCEL_BYTES + (weights.get(id) ?? 0);
      if (bytes > room || pieces.at(-1)?.length === PARCELS_PER_PIECE) {
        pieces.push([]);
        room = PIECE_BYTES;
      }
      pieces.at(-1)?.push(id);
      room -= bytes;
    }
    return pieces;
  }

  private async pack(caller: Caller, ids: readonly string[]): Promise<Load["parcels"]> {
    const found = ids.length > 0 ? await this.stream.pack(caller, this.trip.stage.name, ids) : undefined;
    return ids.map((id) => [id, found?.get(id) ?? null]);
  }

  private read(work: (caller: Caller, at: Position) => Promise<Omit<Load, "at">>): Promise<Load> {
    const { caller } = this.trip;
    return caller.db.transaction(
      async (db) => {
        const at = await positionOf(db, this.log);
        return { at, ...(await work({ ...caller, db }, at)) };
      },
      { isolationLevel: "repeatable read", accessMode: "read only" },
    );
  }

  private async send({ at, parcels, commit }: Load, given: Progress): Promise<void> {
    const { trip, stream, ticket, isFirst } = this;
    if (stream.name === "content" && !(await offer(trip, at.number)))
      throw new Setback("stale", "A release was cancelled.");
    const progress = { ...given, readAt: at, size: given.size + parcels.length };
    const piece = {
      ticket,
      isFirst,
      progress,
      parcels,
      commit,
      stream: stream.name,
      fingerprints: fingerprintsOf(trip.caller.model),
    };
    const files = filesIn(stream, parcels);
    const workMs = files.length * PROBE_MS + (commit ? progress.size * COMMIT_MS : 0);
    const call = (): Promise<Reply<"piece">> => trip.inTurn(() => trip.line.call("piece", piece, workMs));
    let reply = await call();
    if (reply.wanted.length > 0) {
      // An instance gets no file that this piece does not name, whatever it asks for.
      for (const file of files.filter(({ hash }) => reply.wanted.includes(hash))) await sendFile(trip, file);
      reply = await call();
    }
    if (reply.wanted.length > 0)
      throw new Setback("failed", "It does not keep the files that it is sent. Check its storage.");
    [this.ticket, this.progress, this.isFirst] = [reply.ticket, progress, false];
  }

  private async record({ at }: Load, { kind, size, drift, startedAt }: Progress): Promise<void> {
    const { caller, instance } = this.trip;
    const stream = this.stream.name;
    const isDrift = kind === "repair" && drift > 0;
    if (isDrift)
      caller.log.warn(
        `The instance ${instance.id} differed from the author in ${drift} places, and was repaired.`,
      );
    if (stream === "content" || isDrift) {
      await caller.db
        .update(replicas)
        .set({
          confirmed: stream === "content" ? at.number : undefined,
          drift: isDrift ? sql`drift + ${drift}` : undefined,
        })
        .where(eq(replicas.id, instance.id));
    }
    // Every sign-in changes an account, and would drown the rest.
    if (kind === "releases" && (stream === "accounts" || at.number === this.at?.number)) return;
    await caller.db.insert(transfers).values({
      ...{ stream, kind, size, id: newId(), replica: instance.id, release: at.number },
      ...{ startedAt: new Date(startedAt), endedAt: new Date() },
    });
  }
}
