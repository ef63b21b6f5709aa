/** Enough for one to compute while others wait for the database. */
const AT_ONCE = 2;

/** One that has taken this long is waiting for something else, and no longer counts. */
const TURN_MS = 100;

/**
 * Lets renders start a few at a time. They share one thread, so starting all at once ends none sooner. It only keeps the
 * garbage of each alive for longer, which costs both memory and time.
 */
export class Turnstile {
  private running = 0;
  private readonly waiting: (() => void)[] = [];

  async pass<Result>(work: () => Promise<Result>): Promise<Result> {
    if (this.running < AT_ONCE) this.running++;
    else await new Promise<void>((resolve) => this.waiting.push(resolve));
    let hasTurn = true;
    const giveUpTurn = (): void => {
      if (!hasTurn) return;
      hasTurn = false;
      const next = this.waiting.shift();
      if (next) next();
      else this.running--;
    };
    const timer = setTimeout(giveUpTurn, TURN_MS);
    try {
      return await work();
    } finally {
      clearTimeout(timer);
      giveUpTurn();
    }
  }
}
