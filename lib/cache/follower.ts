import type { Pool } from "pg";
import type { Logger } from "pino";
import { databaseOn, type Database } from "#db/database";
import { Subscription } from "#db/notifications";
import { prepared } from "#db/pool";
import { causeOf } from "#lib/operations/errors";
import { type Change, CHANGED, eventsOf } from "./change-log";
import { type Memory, Reading } from "./reading";
import { Shelf } from "./shelf";
import { EVERYTHING, type Topic } from "./topics";

const MEMORY_BYTES = 16e6;

/** A connection can die without a word, and then brings no notification. */
const POLL_MS = 5000;

const SINCE = `select number::float8, id, case when number > $1 then topics else '{}' end as topics
  from footlight.changes where number >= $1 order by changes.number`;

/** Follows the log of changes for one process, and tells the readings and shelves that each one concerns. */
export class Follower {
  private readonly memory: Memory = new Shelf(MEMORY_BYTES);
  private readonly shelves: Pick<Shelf<unknown>, "drop">[] = [this.memory];
  private readonly readings = new Set<Reading>();
  private readonly news: Subscription;
  private readonly timer: NodeJS.Timeout;
  private last: Omit<Change, "topics"> | undefined;

  constructor(
    private readonly pool: Pool,
    log: Logger,
  ) {
    const follow = (): void =>
      void this.catchUp().catch((error: unknown) => log.debug(`Changes can't be read: ${causeOf(error)}`));
    this.news = new Subscription(pool, CHANGED).on("news", follow);
    this.timer = setInterval(follow, POLL_MS).unref();
    eventsOf(pool).on(CHANGED, this.take);
  }

  keepCurrent(shelf: Pick<Shelf<unknown>, "drop">): void {
    this.shelves.push(shelf);
  }

  /**
   * Runs work that reads the live stage, and then learns of every change up to its last statement. So a reading that
   * is not outdated has seen one state of the stage. `finish` runs while changes are still noted. With a snapshot, the
   * work has seen one state in any case.
   */
  async record<Result, Finished>(
    work: (reading: Reading) => Promise<Result>,
    finish: (result: Result, reading: Reading) => Promise<Finished> | Finished,
    snapshot?: Pool,
  ): Promise<Finished> {
    if (!this.last) await this.catchUp();
    const reading = snapshot ? new Reading(snapshot) : new Reading(this.pool, this.memory);
    this.readings.add(reading);
    try {
      const result = await work(reading);
      // When this fails, nobody knows what has changed.
      if (reading.hasQueried)
        await this.catchUp().then(
          () => reading.teach(),
          () => (reading.hasFailed = true),
        );
      return await finish(result, reading);
    } finally {
      this.readings.delete(reading);
    }
  }

  /** Runs a few shared reads outside a page. Once they are remembered, it needs no database. */
  read<Result>(work: (db: Database) => Promise<Result>): Promise<Result> {
    return this.record(
      ({ db }) => work(db),
      (result, { isOutdated }) => (isOutdated ? work(databaseOn(this.pool)) : result),
    );
  }

  drop(topics: readonly Topic[]): void {
    for (const shelf of this.shelves) shelf.drop(topics);
    for (const { changed } of this.readings) for (const one of topics) changed.add(one);
  }

  async catchUp(): Promise<void> {
    const from = this.last ?? { number: 0, id: "" };
    const { rows } = await this.pool.query<Change>(prepared({ text: SINCE }), [from.number]);
    const [first] = rows;
    // Otherwise the log has been cut, or the database is no longer the one that it was.
    const isUnbroken = from.number === 0 ? !first || first.number === 1 : first?.id === from.id;
    if (this.last && isUnbroken) {
      for (const change of rows) if (change.number > this.last.number) this.take(change);
      return;
    }
    if (this.last) this.drop([EVERYTHING]);
    const { number = 0, id = "" } = rows.at(-1) ?? {};
    this.last = { number, id };
  }

  stop(): Promise<void> {
    clearInterval(this.timer);
    eventsOf(this.pool).off(CHANGED, this.take);
    return this.news.stop();
  }

  private readonly take = ({ number, id, topics }: Change): void => {
    if (id === this.last?.id) return;
    this.drop(topics);
    if (this.last?.number === number - 1) this.last = { number, id };
  };
}
