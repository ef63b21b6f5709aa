import { ArrowUpRight, ChevronDown, ChevronsRight, CloudOff, CloudUpload } from "lucide-react";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { Button } from "#components/ui/button";
import { ActionMenu } from "#components/ui/menu";
import { StatusBadge, Tag } from "#components/ui/status-badge";
import { promoteAction } from "../actions/content";
import { reportProblem } from "../actions/report";
import { useEntryCommands } from "../commands/use-entry-commands";
import { confirmChange } from "../impact/confirm-change";
import { showAllAction } from "../impact/publish-entry";
import { withQuery } from "../shell/paths";
import { type ShownStage, useShell } from "../shell/shell-context";
import { useReleaseToast } from "../shell/use-release-toast";
import styles from "./editor-bar.module.css";
import { useEditor } from "./editor-context";
import type { Publishing } from "./use-publishing";

/** The entry's state on each stage, with what can be done there. */
export function StageStrip({ publishing }: { publishing: Publishing }): ReactNode {
  const router = useRouter();
  const toastRelease = useReleaseToast();
  const { entry, session, view, stages } = useEditor();
  const reload = (): Promise<void> => session.refresh().then(stages.reload);
  const commands = useEntryCommands({ type: entry.type, isPages: entry.publishing === "page", reload });
  const mayPublish = useShell().may("publish", entry.type) && entry.publishing !== "owner";

  async function promote(stage: ShownStage): Promise<void> {
    const earlier = stages.states[stages.states.findIndex(({ key }) => key === stage.key) - 1]?.label;
    const outcome = await confirmChange({
      title: `Publish what ${earlier} shows to ${stage.label}`,
      submitLabel: "Publish",
      explanation: `Everything goes out as ${earlier} shows it, whatever its draft says.`,
      takesAlong: true,
      send: (request) => promoteAction({ ...request, ids: [entry.id], stage: stage.key }),
    });
    if (!outcome) return;
    await reload();
    if (!outcome.ok) return reportProblem(outcome, router.push);
    const action = showAllAction(outcome.value, router.push);
    // The draft's title may not be the one that went out.
    const isChanged = outcome.value.changedStages.length > 0;
    const message = isChanged ? `Published what ${earlier} shows to ${stage.label}.` : "Nothing had changed.";
    toastRelease(message, { stage, action });
  }

  if (stages.states.length === 0) return null;
  return (
    <ul aria-label="Stages" className={styles.stages}>
      {stages.states.map((stage, index) => {
        const { key, label, status, awaited } = stage;
        const { urls } = entry;
        const actions = [
          mayPublish && {
            label: `Publish the draft to ${label}`,
            icon: CloudUpload,
            run: () => publishing.publish(false, stage),
          },
          mayPublish &&
            stage.canPromote && {
              label: `Publish what ${stages.states[index - 1]?.label} shows`,
              icon: ChevronsRight,
              run: () => promote(stage),
            },
          urls !== undefined &&
            stage.isServed && {
              label: `Open on ${label}`,
              icon: ArrowUpRight,
              isDisabled: status === "draft",
              run: () => open(withQuery(urls.live, { stage: key })),
            },
          mayPublish && {
            label: `Take off ${label}…`,
            icon: CloudOff,
            isDisabled: status === "draft",
            run: () => commands.unpublish({ ...view.saved, id: entry.id }, stage),
          },
        ];
        const words = (
          <>
            <strong>{label}</strong> <StatusBadge status={status} />
          </>
        );
        return (
          <li key={key}>
            {actions.some(Boolean) ? (
              <ActionMenu groups={[actions]} placement="bottom start">
                <Button variant="quiet" size="small">
                  {words} <ChevronDown />
                </Button>
              </ActionMenu>
            ) : (
              words
            )}
            {awaited.length > 0 && <Tag isWarning>On its way to {awaited.join(", ")}</Tag>}
          </li>
        );
      })}
    </ul>
  );
}
