/** Text in an editor's box that stands for no value. */
export interface UnreadableInput {
  readonly text: string;
  /** What is wrong with it, for the author. */
  readonly message: string;
}

/** Turns a value into the text of a box, and typed text into a value. `TypedInput` takes both functions. */
export interface TextReader<Value> {
  show(value: Value): string;
  /** It is never given blank text, which stands for no value. */
  read(text: string): { value: Value } | { error: string };
}

/** What a box stores for a text. If it can't be read, that is the value from before the typing began. */
export function readTyped<Value>(
  reader: Pick<TextReader<Value>, "read">,
  text: string,
  before: Value | null,
): { value: Value | null; unreadable?: UnreadableInput } {
  if (text.trim() === "") return { value: null };
  const result = reader.read(text);
  return "error" in result ? { value: before, unreadable: { text, message: result.error } } : result;
}
