import { type ReactNode, useSyncExternalStore } from "react";
import { Button } from "#components/ui/button";
import { usePendingInput } from "#components/ui/pending-input";
import styles from "../../ui/field.module.css";
import { shorten } from "#lib/fields/summary";
import type { Path } from "#lib/operations/refusal";

/** Under text that can't be read: it says what the field still holds, and goes back to that. */
export function DiscardInput({ path, describe }: { path: Path; describe(): string }): ReactNode {
  const pending = usePendingInput();
  const isShown = useSyncExternalStore(
    pending.subscribe,
    () => pending.textAt(path)?.isErrorShown,
    () => false,
  );
  if (!isShown) return null;
  const stored = shorten(describe());
  const brief = stored.length > 30 ? "what it was" : `“${stored}”`;
  return (
    <Button size="small" className={styles.discard} onPress={() => pending.discard(path)}>
      {stored ? `Go back to ${brief}` : "Leave it empty"}
    </Button>
  );
}
