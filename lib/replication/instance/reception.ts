import { once } from "node:events";
import type { IncomingMessage, ServerResponse } from "node:http";
import { MAX } from "uuid";
import { Subscription } from "#db/notifications";
import { outbox } from "#db/schema/replication";
import { causeOf } from "#lib/operations/errors";
import type { Caller, Context } from "#lib/operations/operation";
import { inTransaction } from "#lib/operations/transaction";
import { LIVE } from "#lib/publishing/stages";
import { type Installation, readInstallation, stageSecretIn } from "../installation";
import { POLL_MS, type Request } from "../wire/protocol";
import { forgetOldNonces, type Handlers, receive } from "../wire/receive";
import { adopt, isOwner, refuseStranger } from "./adopt";
import { compare } from "./compare";
import { isFilled } from "./cursors";
import { removeUnshownFiles, takeFilePiece } from "./files";
import { greet } from "./greet";
import { acknowledge, findUnsettled, INSTANCE_NEWS, isWaiting } from "./outbox";
import { takePiece } from "./take-piece";

export interface ReceptionOptions {
  /** The replication secret, then any that is still accepted. */
  readonly secrets: readonly string[];
  /** FOOTLIGHT_SECRET, which comes before the stage's secret. */
  readonly ownSecret?: string | undefined;
  /** What Next.js encrypts the arguments of server actions with. */
  readonly actionsKey?: string | undefined;
  /** Called when the stage or the secret is another, both of which show in pages. */
  onChange?(): void;
}

const TIDY_MS = 60_000;

type Asked = Request<"greet">;

/** An instance's side of replication, in one of its processes. */
export class Reception {
  /** What signs sessions and image addresses here. */
  secret: string;
  /** The stage that it is an instance of, once an author has said. */
  stage: { readonly key: string; readonly isLast: boolean } | undefined;
  private wasFilled = false;
  private readonly news: Subscription;
  private readonly stopping = new AbortController();
  private readonly timer: NodeJS.Timeout;

  /** `callerNow` gives a caller with the declarations that are current. */
  constructor(
    private readonly callerNow: () => Caller,
    private readonly options: ReceptionOptions,
  ) {
    const { pool, db, log, secret } = callerNow();
    const warn = (error: unknown): void => log.warn(`The database can't be reached: ${causeOf(error)}`);
    this.secret = secret;
    this.news = new Subscription(pool, INSTANCE_NEWS).on("news", () => void this.refresh().catch(warn));
    this.timer = setInterval(() => void forgetOldNonces(db).catch(warn), TIDY_MS).unref();
  }

  /** Whether visitors can be served. */
  async isReady(): Promise<boolean> {
    if (!this.wasFilled) await this.refresh();
    return this.wasFilled;
  }

  answer(request: IncomingMessage, response: ServerResponse, path: string): Promise<unknown> {
    return receive(this.callerNow(), this.options.secrets, this.handlers, { request, response, path });
  }

  /** Ends the long polls too, so that a shutdown does not wait for them. */
  async stop(): Promise<void> {
    this.stopping.abort();
    clearInterval(this.timer);
    await this.news.stop();
  }

  private readonly handlers: Handlers = {
    greet: async (request) => {
      await this.refresh();
      return greet(
        this.context(),
        { replication: this.newestSecret(), actions: this.options.actionsKey },
        request,
      );
    },
    adopt: (request) =>
      inTransaction(this.context(), (inner) => adopt(inner, this.newestSecret(), request)).then(() => ({})),
    wait: async (request) => this.waitForWrite(await this.forOwner(request)).then(() => ({})),
    acknowledge: async (request) => {
      const { db } = await this.forOwner(request);
      await acknowledge(db, request.ids);
      return { unsettled: await findUnsettled(db) };
    },
    compare: async (request) => {
      const context = await this.forOwner(request);
      // A crash may have come between a commit and the removal of the files that it freed.
      if (request.stream === "content" && request.upTo === MAX) await removeUnshownFiles(context);
      return compare(context, request);
    },
    piece: async (request) =>
      inTransaction(await this.forOwner(request), (inner) => takePiece(inner, request)),
    file: async (request) =>
      inTransaction(await this.forOwner(request), (inner) => takeFilePiece(inner, request)),
  };

  private newestSecret(): string {
    return this.options.secrets[0] as string;
  }

  private context(): Context {
    return { ...this.callerNow(), secret: this.secret, now: new Date() };
  }

  private async forOwner({ from }: Asked): Promise<Context> {
    const own = await readInstallation(this.callerNow().db);
    if (!isOwner(own, from)) refuseStranger();
    this.follow(own);
    return this.context();
  }

  private follow(own: Installation): void {
    const before = JSON.stringify([this.stage, this.secret]);
    this.stage = own.owner ? { key: own.owner.stageKey, isLast: own.owner.stage === LIVE } : undefined;
    this.secret = this.options.ownSecret ?? stageSecretIn(own, this.options.secrets) ?? this.secret;
    if (JSON.stringify([this.stage, this.secret]) !== before) this.options.onChange?.();
  }

  private async refresh(): Promise<void> {
    const { db } = this.callerNow();
    const wasFilled = await isFilled(db);
    this.follow(await readInstallation(db));
    this.wasFilled = wasFilled;
  }

  private async waitForWrite({ db }: Context): Promise<void> {
    const ending = new AbortController();
    const end = (): void => ending.abort();
    const timer = setTimeout(end, POLL_MS);
    this.stopping.signal.addEventListener("abort", end);
    const news = once(this.news, "news", ending).catch(end);
    try {
      const [waiting] = await db.select({ id: outbox.id }).from(outbox).where(isWaiting).limit(1);
      if (!waiting && !this.stopping.signal.aborted) await news;
    } finally {
      clearTimeout(timer);
      this.stopping.signal.removeEventListener("abort", end);
      end();
    }
  }
}
