import { setTimeout as sleep } from "node:timers/promises";
import { eq } from "drizzle-orm";
import { replicas } from "#db/schema/replication";
import { causeOf } from "#lib/operations/errors";
import { numberAccountChanges } from "../accounts/track";
import { markOf } from "../instance/greet";
import type { Sending } from "../settings";
import { STREAMS } from "../streams";
import { POLL_MS, type Reply, Setback } from "../wire/protocol";
import { Check } from "./check";
import { collect, retryEarly } from "./collect";
import {
  clearRequest,
  isRefiled,
  look,
  note,
  noteTrouble,
  type Replica,
  stageSecretOf,
  stateIn,
} from "./standing";
import { Transfer } from "./transfer";
import type { Trip } from "./trip";
import { positionOf } from "#lib/publishing/record-release";

const LONGEST_PAUSE_MS = 10_000;

/** After this long, a large transfer lets visitors' writes and the other stream have a turn. */
const TURN_MS = 2000;

/** What follows a round: another at once, a wait for news from either side, or a wait for the author's alone. */
type Next = "again" | "listen" | "rest";

/** How long to wait after this many failures in a row. */
export const backOff = (failures: number): number => Math.min(50 * 2 ** failures, LONGEST_PAUSE_MS);

/** Keeps one instance up to date, and takes what its visitors write. It holds nothing that a crash must not lose. */
export class Courier {
  private hasNews = false;
  private onNews = (): void => undefined;
  private isPolling = false;
  private check: Check | undefined;
  private nextCheckAt = 0;
  private hasRetried = false;
  private failures = 0;
  private tickets = "";
  private trouble: string | undefined;

  constructor(
    private readonly trip: Trip,
    private readonly sending: Sending,
    private readonly signal: AbortSignal,
  ) {
    signal.addEventListener("abort", () => this.wake());
  }

  wake(): void {
    this.hasNews = true;
    this.onNews();
  }

  /** It ends when the signal aborts, and never fails. */
  async run(): Promise<void> {
    while (!this.signal.aborted) {
      this.hasNews = false;
      try {
        const next = await this.round();
        this.failures = 0;
        if (next === "listen") this.poll();
        if (next !== "again") await this.pause(LONGEST_PAUSE_MS);
      } catch (error) {
        if (this.signal.aborted) return;
        await this.report(error).catch(() => undefined);
        await this.pause(backOff(this.failures++));
      }
    }
  }

  private async round(): Promise<Next> {
    const { caller, instance } = this.trip;
    const [known] = await caller.db.select().from(replicas).where(eq(replicas.id, instance.id));
    if (!known) throw new Error("The author has no record of the instance. Restart it.");
    try {
      return await this.visit(known);
    } finally {
      if (known.request === "retry" && !this.signal.aborted) await clearRequest(this.trip, known.requestId);
    }
  }

  private async visit(known: Replica): Promise<Next> {
    const { trip } = this;
    const { greeting, conflict } = await look(trip);
    // On a poor line a large transfer fails often, and need not slow down while it gets on.
    const tickets = Object.values(greeting.cursors)
      .map(({ ticket }) => ticket)
      .join();
    if (tickets !== this.tickets) [this.tickets, this.failures] = [tickets, 0];
    const choice = known.request === "overwrite" || known.request === "hand-back" ? known.request : undefined;
    const mayWrite = !this.sending.isPaused && (!conflict || choice);
    if (mayWrite && !conflict && isRefiled(trip, greeting)) {
      await note(trip, { offered: (await positionOf(trip.caller.db, trip.stage.name)).number });
      return this.adopt(greeting, "overwrite");
    }
    if (mayWrite && (conflict || !this.isAdopted(greeting)))
      return this.adopt(greeting, conflict ? choice : undefined);
    if (conflict) return this.tell("conflict", conflict).then(() => "rest");
    if (choice) await clearRequest(trip, known.requestId);

    if (!this.hasRetried) await retryEarly(trip).then(() => (this.hasRetried = true));
    const unsettled = greeting.writes.length > 0 ? await collect(trip, greeting.writes) : greeting.unsettled;
    const isDone = this.sending.isPaused || (await this.deliver(known, { ...greeting, unsettled }));
    const state = stateIn(greeting);
    if (known.state !== state) await note(trip, { state });
    this.trouble = undefined;
    if (!isDone || greeting.writes.length > 0 || (state === "filling" && !this.sending.isPaused))
      return "again";
    return greeting.owner && !isRefiled(trip, greeting) ? "listen" : "rest";
  }

  private isAdopted({ owner, marks }: Reply<"greet">): boolean {
    return owner?.stageKey === this.trip.stage.key && marks.given === markOf(stageSecretOf(this.trip));
  }

  private async adopt(
    { cursors }: Reply<"greet">,
    choice: "overwrite" | "hand-back" | undefined,
  ): Promise<Next> {
    const { line, stage } = this.trip;
    const request = {
      choice,
      stageKey: stage.key,
      stageSecret: stageSecretOf(this.trip),
      ticket: cursors.content.ticket,
    };
    await line.call("adopt", request, choice ? 10 * 60_000 : 0);
    return "again";
  }

  /** Gives each stream a turn, then the search for drift. It says whether nothing is left to do. */
  private async deliver(known: Replica, greeting: Reply<"greet">): Promise<boolean> {
    const { trip } = this;
    await this.startCheckIfDue(known);
    await numberAccountChanges(trip.caller);
    const transfers = {
      accounts: new Transfer(trip, STREAMS.accounts, greeting),
      content: new Transfer(trip, STREAMS.content, greeting),
    };
    // Accounts come first, so that content which is held keeps nobody signed in who has been disabled.
    let isLevel = true;
    for (const transfer of Object.values(transfers))
      isLevel = (await transfer.advance(Date.now() + TURN_MS)) && isLevel;
    if (!isLevel || !this.check) return isLevel;
    if (!(await this.check.step(trip, transfers))) return false;
    await note(trip, { verifiedAt: new Date() });
    await clearRequest(trip, this.check.asked?.id ?? null);
    this.check = undefined;
    this.nextCheckAt = Date.now() + this.sending.verifyMinutes * 60_000;
    return true;
  }

  private async startCheckIfDue({ request, requestId: id }: Replica): Promise<void> {
    const asked = id && (request === "verify" || request === "repair") ? { request, id } : undefined;
    if (asked ? asked.id === this.check?.asked?.id : this.check || Date.now() < this.nextCheckAt) return;
    await note(this.trip, { drift: 0 });
    this.check = new Check(asked);
  }

  /** A stale request or a wrong clock is put right by the next round, so only one that goes on is trouble. */
  private async report(error: unknown): Promise<void> {
    if (!(error instanceof Setback)) return this.tell("down", `The author failed: ${causeOf(error)}`);
    if (error.fault === "held") this.poll();
    if (error.fault === "held" || error.fault === "failed" || this.failures > 3)
      await this.tell(error.fault === "held" ? "held" : "down", error.message);
  }

  private async tell(state: "down" | "held" | "conflict", message: string): Promise<void> {
    if (message !== this.trouble)
      this.trip.caller.log.warn(`The instance ${this.trip.instance.id} gets nothing. ${message}`);
    this.trouble = message;
    await noteTrouble(this.trip, state, message);
  }

  private poll(): void {
    if (this.isPolling) return;
    this.isPolling = true;
    void this.trip.line
      .call("wait", {}, POLL_MS)
      .catch(() => sleep(1000, undefined, { ref: false }))
      .finally(() => {
        this.isPolling = false;
        this.wake();
      });
  }

  private async pause(ms: number): Promise<void> {
    if (this.hasNews) return;
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => {
      this.onNews = resolve;
      timer = setTimeout(resolve, ms);
    });
    clearTimeout(timer);
  }
}
