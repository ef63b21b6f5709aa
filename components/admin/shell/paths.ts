import type { Path } from "#lib/operations/refusal";

// These leave out the base path, which Next.js adds to links and redirects.

export const PAGES_PATH = "/admin/pages";
export const TRASH_PATH = "/admin/trash";

/** A page's editor, opened at a problem if one is given. */
export function editorPath(id: string, problem?: Path): string {
  return `${PAGES_PATH}/${id}${problem ? `?${new URLSearchParams({ problem: problem.join(".") })}` : ""}`;
}

/** The tree, unfolded down to a page. */
export function treePath(id: string): string {
  return `${PAGES_PATH}?show=${id}`;
}
