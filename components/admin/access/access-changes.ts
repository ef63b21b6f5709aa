import { createSignal } from "#components/ui/signal";

/** Counts the access rules that this window has changed, for what shows them to reload by. */
export const accessChanges = createSignal(0);
