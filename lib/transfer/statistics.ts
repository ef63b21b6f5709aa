import { sql } from "drizzle-orm";
import { entries, heads, links } from "#db/schema/content";
import type { Caller } from "#lib/operations/operation";

/** Keeps the planner up to date during many writes. It would take a large type for a small one until autovacuum came round. */
export class Statistics {
  private written = 0;
  private dueAt = 2000;

  async add({ db }: Caller, written: number): Promise<void> {
    if ((this.written += written) < this.dueAt) return;
    this.dueAt = this.written * 4;
    await db.execute(sql`analyze (skip_locked) ${heads}, ${entries}, ${links}`);
  }
}
