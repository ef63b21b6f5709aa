import { isAnyOf } from "#db/database";
import { importedEntries } from "#db/schema/imports";
import { ASSET } from "#lib/assets/asset";
import { findHead } from "#lib/content/heads";
import { idsOf } from "#lib/content/point-heads";
import { typeNamed } from "#lib/model/model";
import type { Caller } from "#lib/operations/operation";
import { isRefusal } from "#lib/operations/refusal";
import { inTransaction } from "#lib/operations/transaction";
import { scheduleEntry } from "#lib/plans/schedule";
import { publish } from "#lib/publishing/publish";
import { DRAFT } from "#lib/publishing/stages";
import { REDIRECT } from "#lib/redirects/follow";
import type { Reporter } from "../report";
import { Statistics } from "../statistics";
import type { Piece } from "./keeper";

const RELEASE = { entries: 1000, characters: 4_000_000 };

interface Due {
  readonly id: string;
  readonly type: string;
  readonly size: number;
}

/** What an import is to publish and to schedule, in the order in which it was stored: parents before their children. */
export class Agenda {
  private readonly assets = new Map<string, { due: Due | undefined; shownFrom?: number }>();
  private readonly now: Due[] = [];
  private readonly later = new Map<string, { due: Due; at: Date; alongside: Due[]; targets: string[] }>();

  add(
    { id, type, shownFrom, goesWith }: Piece,
    targets: readonly string[],
    isDue: boolean,
    size: number,
  ): void {
    const due = { id, type, size };
    if (type === ASSET) return void this.assets.set(id, { due: isDue ? due : undefined });
    const own = type === REDIRECT ? [] : targets.filter((target) => this.assets.has(target));
    for (const target of own) this.useAsset(target, shownFrom);
    if (!isDue || shownFrom === Infinity) return;
    if (shownFrom === 0) this.now.push(due);
    else if (goesWith) this.later.get(goesWith)?.alongside.push(due);
    else this.later.set(id, { due, at: new Date(shownFrom), alongside: [], targets: own });
  }

  /** An asset is as public as the first thing that shows it. One that nothing shows is as public as it was. */
  settleAsset(id: string, shownFrom: number): number {
    if (this.assets.get(id)?.shownFrom === undefined) this.useAsset(id, shownFrom);
    return this.assets.get(id)?.shownFrom ?? Infinity;
  }

  private useAsset(id: string, shownFrom: number): void {
    const asset = this.assets.get(id);
    if (asset) asset.shownFrom = Math.min(asset.shownFrom ?? Infinity, shownFrom);
  }

  /** What is refused stays a draft, with an error in the report, and the rest goes on. */
  async carryOut(caller: Caller, reporter: Reporter): Promise<void> {
    const all = [
      ...[...this.assets.values()].flatMap(({ due, shownFrom }) => (shownFrom === 0 && due) || []),
      ...this.now,
    ];
    const statistics = new Statistics();
    for (let start = 0, end = 0; start < all.length; start = end) {
      for (
        let size = 0;
        end < all.length && end - start < RELEASE.entries && size < RELEASE.characters;
        end++
      )
        size += all[end]?.size ?? 0;
      await reporter.progress("Publishing", start, all.length);
      await release(caller, reporter, all.slice(start, end));
      if (!reporter.run.isDryRun) await statistics.add(caller, end - start);
    }
    for (const { due, at, alongside, targets } of this.later.values()) {
      const assets = targets.flatMap(
        (id) => (this.assets.get(id)?.shownFrom !== 0 && this.assets.get(id)?.due) || [],
      );
      await release(
        caller,
        reporter,
        [due, ...new Set(assets), ...alongside],
        at > new Date() ? at : undefined,
      );
    }
  }
}

async function release(
  caller: Caller,
  reporter: Reporter,
  entries: readonly Due[],
  at?: Date,
): Promise<void> {
  const [id = "", ...alongside] = idsOf(entries);
  try {
    if (!reporter.run.isDryRun) {
      await inTransaction(caller, async (inner) => {
        await (at ? scheduleEntry(inner, { id, alongside, at }) : publish(inner, { ids: idsOf(entries) }));
        await inner.db
          .update(importedEntries)
          .set({ isReleased: true })
          .where(isAnyOf(importedEntries.entry, idsOf(entries)));
      });
    }
    for (const { type } of entries)
      reporter.count(typeNamed(caller.model, type), at ? "scheduled" : "published");
  } catch (error) {
    if (!isRefusal(error)) throw error;
    if (entries.length > 1 && !at) {
      const half = Math.ceil(entries.length / 2);
      for (const some of [entries.slice(0, half), entries.slice(half)]) await release(caller, reporter, some);
      return;
    }
    const { type = entries[0]?.type ?? "", title = "" } = (await findHead(caller.db, DRAFT, id)) ?? {};
    reporter.error({
      place: `${typeNamed(caller.model, type).label} "${title}"`,
      entry: id,
      message: `It stays a draft. ${error.message}`,
    });
  }
}
