import { AsyncLocalStorage } from "node:async_hooks";
import type { Pool, QueryConfig, QueryResult } from "pg";
import { type Database, databaseOn } from "#db/database";
import { poolLike, prepared } from "#db/pool";
import type { Shelf } from "./shelf";
import { EVERYTHING, type Topic, touches } from "./topics";
import { type Read, READING, type TopicsOf } from "./track";

/** The rows of shared reads, by statement. They are kept as JSON, so that no page can change another's. */
export type Memory = Shelf<string>;

/** Set while the site's code reads something for which it has said how long that holds. */
const vouched = new AsyncLocalStorage<true>();

/** What one render has read, and so whether and until when its result may be kept. */
export class Reading {
  readonly topics = new Set<Topic>([EVERYTHING]);
  /** The names in the address's query that it has looked at. */
  readonly parameters = new Set<string>();
  /** What has changed since it began. */
  readonly changed = new Set<Topic>();
  /** In milliseconds since 1970. */
  expires = Infinity;
  /** It has read something of which no change would be noticed. */
  isUntracked = false;
  /** It has asked for the request's cookies or headers, and got none. */
  isPersonal = false;
  /** Some part of it has failed. */
  hasFailed = false;
  hasQueried = false;
  /** For the render's scope. */
  readonly db: Database;

  private readonly ownDb: Database;
  private readonly learned: { key: string; rows: string; topics: readonly Topic[] }[] = [];

  /** Without a memory, every read goes to the pool. */
  constructor(
    private readonly pool: Pool,
    private readonly memory?: Memory,
  ) {
    const noteStatement = (): void => {
      this.hasQueried = true;
      if (!vouched.getStore()) this.isUntracked = true;
    };
    const stray = poolLike(pool, {
      query: (config, values) => (noteStatement(), this.query(config, values)),
      connect: () => (noteStatement(), pool.connect()),
    });
    this.db = Object.assign(databaseOn(stray), { [READING]: this });
    this.ownDb = databaseOn(
      poolLike(pool, { query: (config, values) => this.query(prepared(config), values) }),
    );
  }

  /** Whether something that it has read has changed since it began. */
  get isOutdated(): boolean {
    return touches(this.changed, this.topics);
  }

  note(topics: readonly Topic[]): void {
    for (const one of topics) this.topics.add(one);
  }

  vouchFor<Result>(work: () => Result | PromiseLike<Result>): Promise<Result> {
    // A query of Drizzle runs only when it is awaited.
    return vouched.run(true, async () => await work());
  }

  async own<Result>(read: Read<Result>, topicsOf: TopicsOf<Result>): Promise<Result> {
    const result = await read(this.ownDb);
    this.note(topicsOf(result));
    return result;
  }

  async shared<Result>(read: Read<Result>, topicsOf: TopicsOf<Result>): Promise<Result> {
    const fresh = new Map<string, string>();
    const query = async (config: QueryConfig, values?: unknown[]): Promise<Pick<QueryResult, "rows">> => {
      const key = config.text + JSON.stringify(values);
      const known = this.memory?.get(key);
      if (known !== undefined) return { rows: JSON.parse(known) };
      const result = await this.query(config, values);
      fresh.set(key, JSON.stringify(result.rows));
      return result;
    };
    const result = await read(databaseOn(poolLike(this.pool, { query })));
    const topics = topicsOf(result);
    this.note(topics);
    for (const [key, rows] of fresh) this.learned.push({ key, rows, topics });
    return result;
  }

  /** Hands its shared reads on to later renders. `changed` must be complete up to its last statement. */
  teach(): void {
    for (const { key, rows, topics } of this.learned.splice(0)) {
      if (!touches(this.changed, topics)) this.memory?.put(key, rows, { bytes: 2 * rows.length, topics });
    }
  }

  /** The site's code may catch a failure, and show less than there is. */
  private query(config: QueryConfig, values?: unknown[]): Promise<QueryResult> {
    this.hasQueried = true;
    return this.pool.query(config, values).catch((error: unknown) => {
      this.hasFailed = true;
      throw error;
    });
  }
}
