import { eq, sql } from "drizzle-orm";
import { NIL } from "uuid";
import { z } from "zod";
import { type Database, lock } from "#db/database";
import { outbox } from "#db/schema/replication";
import { misses } from "#db/schema/seo";
import { cleanText } from "#lib/content/clean-data";
import { spellPath } from "#lib/fields/path/index";
import { causeOf } from "#lib/operations/errors";
import type { Caller } from "#lib/operations/operation";
import { isInstance } from "#lib/publishing/stages";
import { post } from "#lib/replication/instance/outbox";

/** Scanners ask for endless addresses, so each step has a bound. */
const KEPT = 1000;
const PER_FLUSH = 200;
const WAITING_FLUSHES = 100;
const LONGEST_PATH = 300;
const FLUSH_MS = 10_000;
const KEPT_DAYS = 30;

export const missesWrite = z.object({
  kind: z.literal("misses"),
  counts: z
    .array(
      z.object({
        website: z.uuid(),
        path: z.string().max(LONGEST_PATH).startsWith("/").transform(cleanText),
        count: z.int32().min(1),
      }),
    )
    .max(PER_FLUSH),
});

type Counts = z.output<typeof missesWrite>["counts"];

/** Counts the addresses that have no page, and writes them down now and then, so that a 404 costs no statement. */
export class MissTally {
  private counts = new Map<string, Counts[number]>();
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly caller: Caller) {}

  note(website: string, url: URL): void {
    const path = spellPath(
      Object.assign(new URL(url), {
        search: "",
        pathname: url.pathname.slice(this.caller.root.basePath.length),
      }),
    );
    const known = this.counts.get(website + path);
    // A sitemap is there, also when the part that was asked for is not.
    if (
      path.endsWith("/sitemap.xml") ||
      path.length > LONGEST_PATH ||
      (!known && this.counts.size >= PER_FLUSH)
    )
      return;
    this.counts.set(website + path, { website, path, count: (known?.count ?? 0) + 1 });
    this.timer ??= setTimeout(() => void this.flush(), FLUSH_MS).unref();
  }

  /** It never fails: a report is not worth an error. */
  async flush(): Promise<void> {
    const { db, log } = this.caller;
    const counts = [...this.counts.values()];
    clearTimeout(this.timer);
    [this.counts, this.timer] = [new Map(), undefined];
    if (counts.length === 0) return;
    try {
      if (!isInstance(this.caller)) await addMisses(db, counts);
      else if ((await db.$count(outbox, eq(outbox.subject, NIL))) < WAITING_FLUSHES)
        await post(db, NIL, { kind: "misses", counts });
    } catch (error) {
      log.warn(`Missing addresses could not be counted: ${causeOf(error)}`);
    }
  }
}

export function addMisses(outer: Database, counts: Counts): Promise<void> {
  return outer.transaction(async (db) => {
    await lock(db, "misses");
    await db.execute(sql`
      insert into ${misses} (website_id, path, count, seen_at)
      select website, path, max(count), now() from jsonb_to_recordset(${JSON.stringify(counts)}::jsonb) given (website uuid, path text, count int) group by 1, 2
      on conflict (website_id, path) do update set count = least(misses.count::bigint + excluded.count, 2e9), seen_at = now()`);
    await db.execute(sql`
      delete from ${misses} where seen_at < now() - make_interval(days => ${KEPT_DAYS})
        or (website_id, path) in (select website_id, path from ${misses} order by count desc, seen_at desc offset ${KEPT})`);
  });
}
