/** What a command is about. */
export interface Subject {
  readonly ids: string[];
  /** A title in quotes, or a count. */
  readonly name: string;
}

/** The ids that a command has dealt with: none if it was cancelled. All others stay selected. */
export type Handled = readonly string[];

export const subjectOf = ({ id, title }: { id: string; title: string }): Subject => ({
  ids: [id],
  name: `“${title}”`,
});
