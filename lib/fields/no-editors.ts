import type { FieldEditor } from "./editor-contract";

/** Stands in for `site/editors.ts` in a project that has no field types of its own. */
const editors: readonly FieldEditor[] = [];

export default editors;
