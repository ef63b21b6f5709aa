import type { ReactNode } from "react";
import { ask } from "#components/ui/ask";
import { FormDialog } from "#components/ui/dialog";
import { toast } from "#components/ui/toast";
import type { RestoredLinks } from "#lib/content/cleared-links";
import commands from "../commands/commands.module.css";
import { describeRestoredLinks, titlesIfCutShort } from "../shell/describe-links";

/** Says what was restored, and where its links are back. If it can't name them all, it offers their list as its action. */
export function toastRestored(
  what: string,
  links: readonly RestoredLinks[],
  action?: { label: string; run(): unknown },
): void {
  const titles = titlesIfCutShort(links);
  toast(`Restored ${what}.${describeRestoredLinks(...links)}`, {
    action: titles ? { label: "Show all", run: () => showTitles(titles) } : action,
  });
}

function showTitles(titles: readonly string[]): Promise<unknown> {
  return ask((close) => (
    <FormDialog title="Restored links" onClose={close}>
      <p>The links are back in the drafts of these entries. Visitors see them once you publish.</p>
      <RelinkedEntries titles={titles} />
    </FormDialog>
  ));
}

export function RelinkedEntries({ titles }: { titles: readonly string[] }): ReactNode {
  return (
    <ul aria-label="Entries whose links are back" className={commands.list} tabIndex={0}>
      {titles.map((title, index) => (
        <li key={index}>{title}</li>
      ))}
    </ul>
  );
}
