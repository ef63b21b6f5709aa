/** What a command is about. */
export interface Subject {
  readonly ids: string[];
  /** A title in quotes, or a count. */
  readonly name: string;
}

export const subjectOf = ({ id, title }: { id: string; title: string }): Subject => ({
  ids: [id],
  name: `“${title}”`,
});
