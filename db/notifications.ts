import { EventEmitter } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { sql } from "drizzle-orm";
import type { Pool, PoolClient } from "pg";
import type { Database } from "./database";

const RECONNECT_MS = 1000;

/** Tells whoever follows the channel, in any process, once the transaction has committed. */
export async function notify(db: Database, channel: string): Promise<void> {
  await db.execute(sql`select pg_notify(${channel}, '')`);
}

/**
 * A connection of its own that follows a channel, and comes back when it is lost. It emits "news" for each
 * notification, and also on connecting, since what was sent in between is gone. It emits "lost" when it breaks.
 */
export class Subscription extends EventEmitter<{ news: []; lost: [] }> {
  /** For session locks, which end with it. */
  connection: PoolClient | undefined;
  private readonly stopping = new AbortController();
  private readonly running: Promise<void>;

  constructor(pool: Pool, channel: string) {
    super();
    this.setMaxListeners(0);
    this.running = this.follow(pool, channel);
  }

  stop(): Promise<void> {
    this.stopping.abort();
    return this.running;
  }

  private async follow(pool: Pool, channel: string): Promise<void> {
    const { signal } = this.stopping;
    while (!signal.aborted) {
      const client = await pool.connect().catch(() => undefined);
      if (client) await this.listenOn(client, channel);
      await sleep(RECONNECT_MS, undefined, { signal }).catch(() => undefined);
    }
  }

  private async listenOn(client: PoolClient, channel: string): Promise<void> {
    const { signal } = this.stopping;
    let end = (): void => undefined;
    const ended = new Promise<void>((resolve) => (end = resolve));
    client
      .on("error", end)
      .on("end", end)
      .on("notification", () => this.emit("news"));
    signal.addEventListener("abort", end);
    if (
      !signal.aborted &&
      (await client.query(`listen ${client.escapeIdentifier(channel)}`).catch(() => undefined))
    ) {
      this.connection = client;
      this.emit("news");
      await ended;
    }
    signal.removeEventListener("abort", end);
    this.connection = undefined;
    client.release(true);
    this.emit("lost");
  }
}
