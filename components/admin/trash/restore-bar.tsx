import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { ask } from "#components/ui/ask";
import { Button } from "#components/ui/button";
import { Checkbox } from "#components/ui/checkbox";
import { FormDialog } from "#components/ui/dialog";
import { toast } from "#components/ui/toast";
import type { RestoreReport } from "#lib/content/restore-many";
import { settle } from "#lib/operations/outcome";
import { report } from "../actions/report";
import { restoreManyAction } from "../actions/trash";
import commands from "../commands/commands.module.css";
import { count } from "../shell/count";
import { describeRestoredLinks, titlesIfCutShort } from "../shell/describe-links";
import { RelinkedEntries, toastRestored } from "./toast-restored";
import styles from "./trash.module.css";

interface Props {
  /** The ids on this page of the trash. The selection may hold those of other pages too. */
  shown: readonly string[];
  selected: readonly string[];
  onSelect(ids: readonly string[]): void;
}

/** Selects the whole page, and restores the selection. What could not be restored stays selected. */
export function RestoreBar({ shown, selected, onSelect }: Props): ReactNode {
  const router = useRouter();
  const elsewhere = selected.filter((id) => !shown.includes(id));
  const here = selected.length - elsewhere.length;

  async function restoreSelected(): Promise<void> {
    const outcome = await settle(restoreManyAction({ ids: [...selected] }));
    router.refresh();
    if (!outcome.ok) return report(outcome);
    onSelect(outcome.value.refused.map(({ id }) => id));
    tell(outcome.value);
  }

  return (
    <div className={styles.bar}>
      <Checkbox
        isSelected={here === shown.length}
        isIndeterminate={here > 0 && here < shown.length}
        onChange={(isSelected) => onSelect(isSelected ? [...elsewhere, ...shown] : elsewhere)}
      >
        Select all
      </Checkbox>
      {selected.length > 0 && (
        <>
          <strong role="status">{selected.length.toLocaleString("en")} selected</strong>
          <Button onPress={restoreSelected}>Restore selected</Button>
        </>
      )}
    </div>
  );
}

function tell({ restored, refused }: RestoreReport): void {
  const links = restored.map((entry) => entry.links);
  if (restored.length + refused.length === 0) return toast("These are no longer in the trash.");
  if (refused.length === 0)
    return toastRestored(count(restored.length, "entry as a draft", "entries as drafts"), links);
  const aboutLinks = describeRestoredLinks(...links);
  const titles = titlesIfCutShort(links);
  void ask((close) => (
    <FormDialog title={`Restored ${restored.length} of ${restored.length + refused.length}`} onClose={close}>
      {aboutLinks && <p>{aboutLinks}</p>}
      {titles && <RelinkedEntries titles={titles} />}
      <p>These are still in the trash:</p>
      <ul aria-label="Not restored" className={commands.list}>
        {refused.map(({ id, title, message }) => (
          <li key={id}>
            <strong>{title}</strong> <small>{message}</small>
          </li>
        ))}
      </ul>
    </FormDialog>
  ));
}
