import type { DraftDocument, DraftState, SaveReply } from "#lib/content/draft-state";
import { newId, NO_REVISION } from "#lib/content/ids";
import type { Failure, Outcome } from "#lib/operations/outcome";
import type { Backup, Sent, Unsaved } from "./backup";
import { isUnchanged, sharingWith } from "./changes";
import { mergeDocuments, type Clash, type MergeData, type Side } from "./merge";
import { UndoHistory } from "./undo-history";

/** The server, as an editor sees it. No function rejects. */
export interface DraftServer {
  read(): Promise<Outcome<DraftState>>;
  save(baseRevision: string, sent: Sent): Promise<Outcome<SaveReply>>;
  /** Keeps in the history what lost in a clash: my unsaved document, their revision, or both. */
  keep(losing: { mine: DraftDocument | undefined; theirs: string | undefined }): Promise<Outcome<unknown>>;
}

/** What an editor shows. */
export interface DraftView {
  readonly document: DraftDocument;
  /** The last state that the server confirmed. */
  readonly saved: DraftState;
  readonly isSaved: boolean;
  /** Why the last attempt to save did not succeed. */
  readonly failure: Failure | undefined;
  /** Why the slug in the document was refused. Everything else is saved without it. */
  readonly slugError: string | undefined;
  /** Saving waits until the author has chosen between these. */
  readonly conflict: { readonly theirs: DraftState; readonly clashes: readonly Clash[] } | undefined;
  readonly canUndo: boolean;
  readonly canRedo: boolean;
}

const PAUSE_MS = 500;
const LONGEST_RETRY_MS = 10_000;

/** What the server sends back is a copy throughout, which would have to be compared and drawn anew. */
function sharing(known: DraftDocument, state: DraftState): DraftState {
  return { ...state, document: sharingWith(known, state.document) };
}

/**
 * One author editing one draft. It saves by itself and never drops an edit: one request is in flight at a time,
 * a reply never replaces what was typed, and another author's save is merged in against the base that both had.
 */
export class DraftSession {
  private document: DraftDocument;
  private unconfirmed: readonly Sent[] = [];
  private failure: Failure | undefined;
  private refusedSlug: { readonly slug: string; readonly message: string } | undefined;
  private theirs: DraftState | undefined;
  private readonly history = new UndoHistory<DraftDocument>();
  private readonly watchers = new Set<(isTyping: boolean) => void>();
  private queue: Promise<unknown> = Promise.resolve();
  private timer: ReturnType<typeof setTimeout> | undefined;
  private retries = 0;
  private isClosed = false;
  private mustExist = false;
  /** The backups of other editors that have not been taken over yet. */
  private leftBackups: readonly string[] = [];
  private view: DraftView;

  constructor(
    private base: DraftState,
    private readonly server: DraftServer,
    private readonly mergeData: MergeData,
    private readonly backup: Backup,
  ) {
    this.document = base.document;
    this.view = this.describe();
  }

  readonly getView = (): DraftView => this.view;

  /** The watcher is told whether the cause was an edit to one field. */
  readonly subscribe = (watcher: (isTyping: boolean) => void): (() => void) => {
    this.watchers.add(watcher);
    return () => this.watchers.delete(watcher);
  };

  /** Picks up the work that earlier visits and other tabs left unsaved, and says whether there was any. */
  open(): boolean {
    this.isClosed = false;
    this.leftBackups = this.backup.listOthers();
    const isRecovered = this.view.isSaved && this.recover();
    this.notify();
    void this.refresh();
    return isRecovered;
  }

  /** Makes one last attempt to save. If that fails, the backup has the work. */
  close(): void {
    this.isClosed = true;
    void this.flush();
  }

  /** With `field`, a run of changes to it is undone as one. */
  edit(change: (document: DraftDocument) => DraftDocument, field?: string): void {
    this.history.record(this.document, field);
    this.replace(change(this.document), field !== undefined);
  }

  /** Makes an edit, and returns a function that takes back that one step and keeps whatever has been done since. */
  editUndoably(change: (document: DraftDocument) => DraftDocument): () => void {
    const before = this.document;
    this.edit(change);
    const after = this.document;
    return () => {
      this.edit((now) => {
        const { document } = mergeDocuments({ base: after, mine: now, theirs: before }, this.mergeData);
        return sharingWith(now, document);
      });
      // A toast outlives its editor.
      if (this.isClosed) void this.flush();
    };
  }

  undo(): void {
    this.replace(this.history.undo(this.document));
  }

  redo(): void {
    this.replace(this.history.redo(this.document));
  }

  /**
   * Settles the conflict, with a side for each clash by its key. What loses goes into the history first. If that
   * fails, the conflict stays, and the failure is returned.
   */
  async resolve(choices: Readonly<Record<string, Side>>): Promise<Failure | undefined> {
    let failure: Failure | undefined;
    await this.inTurn(async () => {
      // What is typed while the server answers may lose too.
      for (let kept: DraftDocument | undefined; this.theirs;) {
        const { document, clashes } = this.merge(this.theirs);
        const winners = clashes.map(({ key }) => choices[key]);
        if (winners.includes(undefined)) return;
        if (kept === this.document) {
          this.rebase(this.theirs, this.merge(this.theirs, choices).document);
          return this.replace(this.document);
        }
        kept = this.document;
        const outcome = await this.server.keep({
          mine: winners.includes("theirs") ? document : undefined,
          theirs: winners.includes("mine") ? this.theirs.revision : undefined,
        });
        if (!outcome.ok) return void (failure = outcome);
      }
    });
    return failure;
  }

  /** Saves now, and says whether the server has everything. A refused slug gets another try. */
  async flush(): Promise<boolean> {
    await this.inTurn(() => {
      this.refusedSlug = undefined;
      return this.saveAll();
    });
    return this.view.isSaved && this.view.slugError === undefined;
  }

  /** Like `flush`, and also makes a new entry that nothing has been typed into. */
  create(): Promise<boolean> {
    this.mustExist = true;
    return this.flush();
  }

  /** Takes in what has happened on the server, then saves what is left to save. */
  refresh(): Promise<void> {
    return this.inTurn(async () => {
      if (await this.catchUp()) await this.saveAll();
    });
  }

  private replace(document: DraftDocument, isTyping = false): void {
    this.document = document;
    this.saveIn(PAUSE_MS);
    this.notify(isTyping);
  }

  /** Does not put off a save that is already due, so steady typing is saved as it goes. */
  private saveIn(delay: number): void {
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      if (!this.isClosed) void this.inTurn(() => this.saveOnce());
    }, delay);
  }

  private inTurn(work: () => Promise<unknown>): Promise<void> {
    const turn = this.queue.then(work).then(() => this.notify());
    this.queue = turn.catch(() => undefined);
    return turn;
  }

  private async saveAll(): Promise<void> {
    while (await this.saveOnce());
  }

  /** Returns whether it got somewhere, so that another round may be worth it. */
  private async saveOnce(): Promise<boolean> {
    if (this.theirs && !this.takeIn(this.theirs)) return false;
    if (!this.hasUnsaved()) {
      if (this.recoverNext()) return true;
      if (["invalid", "bad-parent"].includes(this.failure?.code ?? "")) this.failure = undefined;
      return false;
    }
    const document = this.sendable();
    const earlier = this.unconfirmed;
    const sent = earlier.find((one) => isUnchanged(one.document, document)) ?? {
      revision: newId(),
      document,
    };
    this.unconfirmed = [...earlier.filter((one) => one !== sent), sent];
    this.notify();
    const outcome = await this.server.save(this.base.revision, sent);
    if (outcome.ok) {
      this.confirm(document, sharing(document, { document, ...outcome.value }));
      if (this.leftBackups.length > 0) this.saveIn(0);
      return this.succeed();
    }
    if (outcome.code !== "failed") this.unconfirmed = earlier;
    if (outcome.code === "bad-slug") this.refusedSlug = { slug: document.slug, message: outcome.message };
    else if (outcome.code !== "conflict") return this.fail(outcome);
    else if (!(await this.catchUp())) return false;
    this.saveIn(0);
    return true;
  }

  /** Takes over the oldest backup, and those that began from the same revision and don't clash with it. */
  private recover(): boolean {
    let isRecovered = false;
    const waiting: string[] = [];
    for (const name of this.leftBackups) {
      const unsaved = this.backup.read(name);
      if (!unsaved) continue;
      if (!isRecovered)
        ({ base: this.base, document: this.document, unconfirmed: this.unconfirmed } = unsaved);
      if (!isRecovered || this.absorb(unsaved)) this.backup.adopt(name);
      else waiting.push(name);
      isRecovered = true;
    }
    this.leftBackups = waiting;
    return isRecovered;
  }

  private absorb({ base, document, unconfirmed }: Unsaved): boolean {
    if (base.revision !== this.base.revision) return false;
    const versions = { base: base.document, mine: this.document, theirs: document };
    const merged = mergeDocuments(versions, this.mergeData);
    if (merged.clashes.length > 0) return false;
    this.document = merged.document;
    this.unconfirmed = [...this.unconfirmed, ...unconfirmed];
    return true;
  }

  /** Once all else is saved, a backup that had to wait meets the server's draft as another author's work would. */
  private recoverNext(): boolean {
    const saved = this.base;
    if (this.isClosed || !this.recover()) return false;
    this.history.clear();
    this.takeIn(saved);
    this.saveIn(0);
    return true;
  }

  private async catchUp(): Promise<boolean> {
    const outcome = await this.server.read();
    return outcome.ok
      ? this.succeed() && this.takeIn(sharing(this.base.document, outcome.value))
      : this.fail(outcome);
  }

  /** The server may have computed or filled in something. That is taken in, except where typing has gone on. */
  private confirm(sent: DraftDocument, saved: DraftState): void {
    if (!isUnchanged(sent, saved.document)) {
      const versions = { base: sent, mine: this.document, theirs: saved.document };
      this.document = sharingWith(this.document, mergeDocuments(versions, this.mergeData).document);
    }
    [this.base, this.unconfirmed] = [saved, []];
  }

  /** Merges the server's state in, unless it clashes. */
  private takeIn(theirs: DraftState): boolean {
    const own = this.unconfirmed.find(({ revision }) => revision === theirs.revision);
    if (own) this.confirm(own.document, theirs);
    const known = [this.base, ...this.unconfirmed];
    const isOwn = known.some(({ document }) => isUnchanged(document, theirs.document));
    const { document, clashes } = isOwn ? { document: this.document, clashes: [] } : this.merge(theirs);
    if (clashes.length > 0) this.theirs = theirs;
    else this.rebase(theirs, document);
    return clashes.length === 0;
  }

  private rebase(base: DraftState, document: DraftDocument): void {
    // Undoing past a merge would undo the other author's work too.
    if (document !== this.document) this.history.clear();
    // A request that is still on its way can land only while its base is the newest revision.
    if (base.revision !== this.base.revision) this.unconfirmed = [];
    [this.base, this.document, this.theirs] = [base, document, undefined];
  }

  private merge(
    theirs: DraftState,
    choices?: Readonly<Record<string, Side>>,
  ): ReturnType<typeof mergeDocuments> {
    const versions = { base: this.base.document, mine: this.document, theirs: theirs.document };
    return mergeDocuments(versions, this.mergeData, choices);
  }

  private succeed(): true {
    [this.failure, this.retries] = [undefined, 0];
    return true;
  }

  private fail(failure: Failure): false {
    if (failure.code !== "failed") this.failure = failure;
    else if (this.hasUnsaved()) {
      this.failure = failure;
      this.saveIn(Math.min(1000 * 2 ** this.retries++, LONGEST_RETRY_MS));
    }
    return false;
  }

  private sendable(): DraftDocument {
    const isRefused = this.document.slug === this.refusedSlug?.slug;
    return isRefused ? { ...this.document, slug: this.base.document.slug } : this.document;
  }

  private hasUnsaved(): boolean {
    const isMissing = this.mustExist && this.base.revision === NO_REVISION;
    return isMissing || this.unconfirmed.length > 0 || !isUnchanged(this.sendable(), this.base.document);
  }

  private describe(): DraftView {
    const { document, base, theirs, failure, refusedSlug, history } = this;
    const clashes = theirs ? this.merge(theirs).clashes : [];
    return {
      document,
      failure,
      saved: base,
      isSaved: !this.hasUnsaved(),
      slugError: document.slug === refusedSlug?.slug ? refusedSlug.message : undefined,
      conflict: theirs && clashes.length > 0 ? { theirs, clashes } : undefined,
      canUndo: history.canUndo,
      canRedo: history.canRedo,
    };
  }

  private notify(isTyping = false): void {
    this.view = this.describe();
    const { base, document, unconfirmed } = this;
    this.backup.write(this.view.isSaved ? undefined : { base, document, unconfirmed });
    for (const watcher of this.watchers) watcher(isTyping);
  }
}
