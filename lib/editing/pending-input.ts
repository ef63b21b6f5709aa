import type { Slot } from "#lib/fields/groups";
import type { UnreadableInput } from "#lib/fields/text-reader";
import type { Path, Problem } from "#lib/operations/refusal";

type Place = Pick<Slot, "path" | "place" | "isHidden">;

/** How pending input reaches the values of its form, whichever part of the form is on the screen. */
export interface FormAccess {
  /** Where a field is now. It is undefined once its component or item has been removed. */
  find(path: Path): Place | undefined;
  change(path: Path, change: (value: unknown) => unknown): void;
}

/** For a form that only has boxes, all of which are on the screen. */
const PLAIN_FORM: FormAccess = {
  find: (path) => ({ path, place: "", isHidden: false }),
  change: () => undefined,
};

export interface HeldText {
  readonly path: Path;
  /** Tells apart the boxes of a field that has several. */
  readonly box: string;
  readonly input: UnreadableInput;
  /** The error waits until the box is left, or the form is submitted. */
  readonly isErrorShown: boolean;
}

/** How an upload has ended. */
export interface UploadResult {
  /** A file was refused, lost or cancelled. */
  readonly hasFailed: boolean;
  /** What it does to the value that its field has by then. */
  readonly change?: ((value: unknown) => unknown) | undefined;
}

interface Upload {
  path: Path;
  isSuperseded: boolean;
}

/** A component is the same one in whichever section it stands. */
const stepsOf = (path: Path): Path => (path[0] === "sections" ? path.toSpliced(1, 1) : path);
const keyOf = (path: Path): string => stepsOf(path).join(".");

/**
 * What an author has put into a form that is not among its values: text that a field can't read, and uploads that are
 * under way. It belongs to the whole form, so it outlives the editors, which come and go with tabs and items.
 */
export class PendingInput {
  private texts: readonly HeldText[] = [];
  private readonly uploads = new Map<Upload, Promise<boolean>>();
  private readonly watchers = new Set<() => void>();
  private version = 0;

  constructor(private form: FormAccess = PLAIN_FORM) {}

  /** Hands the input to a form that has been opened anew. */
  attach(form: FormAccess): void {
    this.form = form;
  }

  readonly subscribe = (watcher: () => void): (() => void) => {
    this.watchers.add(watcher);
    return () => this.watchers.delete(watcher);
  };

  /** Changes whenever anything here does. */
  readonly getVersion = (): number => this.version;

  get isUploading(): boolean {
    return this.uploads.size > 0;
  }

  /** Without a box, it is the first text that the field holds. */
  textAt(path: Path, box?: string): HeldText | undefined {
    return this.texts.find((held) => keyOf(held.path) === keyOf(path) && held.box === (box ?? held.box));
  }

  /** Keeps what a box can't read. Undefined says that it can be read again. */
  setText(path: Path, box: string, input: UnreadableInput | undefined): void {
    const last = this.textAt(path, box);
    if (!last && !input) return;
    const held = input ? [{ path, box, input, isErrorShown: last?.isErrorShown ?? false }] : [];
    this.update([...this.texts.filter((other) => other !== last), ...held]);
  }

  /** Drops the texts of one field, or of all. */
  discard(path?: Path): void {
    this.update(this.texts.filter((held) => path && keyOf(held.path) !== keyOf(path)));
  }

  /** Shows the errors of one field, or of all. */
  showErrors(path?: Path): void {
    const isDue = (held: HeldText): boolean =>
      !held.isErrorShown && (!path || keyOf(held.path) === keyOf(path));
    if (!this.texts.some(isDue)) return;
    this.update(this.texts.map((held) => (isDue(held) ? { ...held, isErrorShown: true } : held)));
  }

  /** The texts that stand in the way. One in a hidden field or a removed item does not, until that is back. */
  problems(): (Problem & Pick<HeldText, "isErrorShown">)[] {
    return this.texts.flatMap(({ path, input: { message }, isErrorShown }) => {
      const found = this.form.find(path);
      return found && !found.isHidden ? { path: found.path, place: found.place, message, isErrorShown } : [];
    });
  }

  /** Follows an item that has been moved to another list. */
  move(from: Path, to: Path): void {
    const moved = (path: Path): Path =>
      keyOf(path).startsWith(`${keyOf(from)}.`) ? [...to, ...path.slice(from.length)] : path;
    for (const upload of this.uploads.keys()) upload.path = moved(upload.path);
    this.update(this.texts.map((held) => ({ ...held, path: moved(held.path) })));
  }

  /**
   * Applies an upload to its field when it ends. With `replaces`, it wins over those that began there earlier, however
   * long they take. It resolves to false if there was something to apply, and the field has gone.
   */
  async track(path: Path, work: Promise<UploadResult>, replaces = false): Promise<boolean> {
    for (const earlier of this.uploads.keys()) {
      if (replaces && keyOf(earlier.path) === keyOf(path)) earlier.isSuperseded = true;
    }
    const upload: Upload = { path, isSuperseded: false };
    let isPlaced = true;
    const ended = work
      .then(({ hasFailed, change }) => {
        if (upload.isSuperseded) return true;
        const found = this.form.find(upload.path);
        if (change && found) this.form.change(found.path, change);
        isPlaced = !change || hasFailed || found !== undefined;
        return !hasFailed;
      })
      .finally(() => {
        this.uploads.delete(upload);
        this.update(this.texts);
      });
    this.uploads.set(upload, ended);
    this.update(this.texts);
    await ended;
    return isPlaced;
  }

  /** Waits for the uploads, also those that begin meanwhile, and says whether all of them have arrived. */
  async waitForUploads(): Promise<boolean> {
    let haveArrived = true;
    const awaited = new Set<Promise<boolean>>();
    const onEach = (): void => this.uploads.forEach((ended) => awaited.add(ended));
    const stop = this.subscribe(onEach);
    onEach();
    for (const ended of awaited) haveArrived = (await ended.catch(() => false)) && haveArrived;
    stop();
    return haveArrived;
  }

  private update(texts: readonly HeldText[]): void {
    this.texts = texts;
    this.version++;
    for (const watcher of this.watchers) watcher();
  }
}
