import { performance } from "node:perf_hooks";

/** Enough for one to compute while the others wait for the database. */
const AT_ONCE = 5;

const LOOK_MS = 5;

/** Renders stop counting after this long, even while other work keeps the thread busy. */
const LONGEST_MS = 100;

/**
 * Lets renders start a few at a time. They share one thread, so starting all at once ends none sooner. It only keeps the
 * garbage of each alive for longer, which costs memory. Renders that leave the thread idle are waiting for something
 * else, and no longer count.
 */
export class Turnstile {
  private readonly turns = new Set<{ readonly since: number }>();
  private readonly waiting: (() => void)[] = [];
  private timer: NodeJS.Timeout | undefined;

  async pass<Result>(work: () => Promise<Result>): Promise<Result> {
    const turn = { since: 0 };
    await new Promise<void>((resolve) => {
      this.waiting.push(() => (this.turns.add(Object.assign(turn, { since: performance.now() })), resolve()));
      this.admit();
    });
    try {
      return await work();
    } finally {
      this.turns.delete(turn);
      this.admit();
    }
  }

  private admit(): void {
    while (this.turns.size < AT_ONCE && this.waiting.length > 0) this.waiting.shift()?.();
    if (this.waiting.length === 0 || this.timer) return;
    const before = performance.eventLoopUtilization();
    this.timer = setTimeout(() => {
      const isIdle = performance.eventLoopUtilization(before).utilization < 0.25;
      for (const turn of this.turns)
        if (isIdle || performance.now() - turn.since > LONGEST_MS) this.turns.delete(turn);
      this.timer = undefined;
      this.admit();
    }, LOOK_MS);
  }
}
