const MAX_STEPS = 200;
const TYPING_PAUSE_MS = 1500;

/** Earlier and undone states of a value. */
export class UndoHistory<Value> {
  private past: Value[] = [];
  private future: Value[] = [];
  private typing: { readonly field: string; readonly at: number } | undefined;

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  /** Takes the state before a change. A run of changes to one field is a single step. */
  record(before: Value, field?: string): void {
    const continues =
      this.typing && this.typing.field === field && Date.now() - this.typing.at < TYPING_PAUSE_MS;
    if (!continues) this.past = [...this.past.slice(1 - MAX_STEPS), before];
    this.future = [];
    this.typing = field === undefined ? undefined : { field, at: Date.now() };
  }

  undo(current: Value): Value {
    return this.step(this.past, this.future, current);
  }

  redo(current: Value): Value {
    return this.step(this.future, this.past, current);
  }

  clear(): void {
    [this.past, this.future, this.typing] = [[], [], undefined];
  }

  private step(from: Value[], to: Value[], current: Value): Value {
    this.typing = undefined;
    if (from.length === 0) return current;
    to.push(current);
    return from.pop() as Value;
  }
}
