import { ChevronDown, ChevronRight, Redo2, Undo2 } from "lucide-react";
import Link from "next/link";
import { useEffect, useEffectEvent, type ReactNode } from "react";
import { Button, IconButton } from "#components/ui/button";
import { StatusBadge } from "#components/ui/status-badge";
import { NO_REVISION } from "#lib/content/ids";
import type { DraftView } from "#lib/editing/draft-session";
import { useShell } from "../shell/shell-context";
import styles from "./editor-bar.module.css";
import { useEditor } from "./editor-context";
import { EditorMenu } from "./editor-menu";
import { Presence } from "./presence";
import { LanguageMenu } from "./translation/language-menu";
import type { Publishing } from "./use-publishing";

const MAIN_BUTTON = { page: "Publish", publish: "Publish", save: "Save", owner: "Done" };

function saveStateOf(
  { isSaved, saved }: DraftView,
  isStuck: boolean,
  isPartial: boolean,
  savedWord: string,
): string {
  if (!isSaved) return isStuck ? "Not saved" : "Saving…";
  if (isPartial) return "Partly saved";
  return saved.revision === NO_REVISION ? "" : savedWord;
}

export function EditorBar({ publishing }: { publishing: Publishing }): ReactNode {
  const { entry, title, session, view, input, stages } = useEditor();
  const { status } = view.saved;
  const isStuck = view.failure !== undefined || view.conflict !== undefined;
  const isPartial = view.slugError !== undefined || input.problems.length > 0;
  const { approvalStep } = publishing;
  const hasMainButton =
    useShell().may("publish", entry.type) || entry.publishing === "owner" || approvalStep !== undefined;
  const savesLive = entry.publishing === "save";

  const namesStage = !publishing.target.isAlone && !savesLive && entry.publishing !== "owner";
  const onKey = useEffectEvent(({ key, ctrlKey, metaKey }: KeyboardEvent) => {
    if (
      savesLive &&
      hasMainButton &&
      !approvalStep &&
      key === "s" &&
      (ctrlKey || metaKey) &&
      !publishing.isPending
    )
      publishing.publish(false);
  });
  useEffect(() => {
    const stop = new AbortController();
    addEventListener("keydown", (event) => onKey(event), stop);
    return () => stop.abort();
  }, []);

  return (
    <header className={styles.bar}>
      <div className={styles.where}>
        {entry.trail.length > 0 && (
          <nav aria-label="Breadcrumbs" className={styles.trail}>
            {entry.trail.map((crumb) => (
              <Link key={crumb.href} href={crumb.href} prefetch={false}>
                <span>{crumb.title}</span>
                <ChevronRight />
              </Link>
            ))}
          </nav>
        )}
        <h1>{title}</h1>
        {stages.states.length === 0 && <StatusBadge status={status} />}
      </div>
      <div className={styles.tools}>
        <span
          role="status"
          aria-label="Saving"
          className={styles.saveState}
          data-stuck={(isStuck && !view.isSaved) || isPartial || undefined}
        >
          {saveStateOf(
            view,
            isStuck,
            isPartial,
            savesLive && status !== "published" ? "Kept as a draft" : "Saved",
          )}
        </span>
        <Presence />
        <LanguageMenu />
        <IconButton icon={Undo2} label="Undo" isDisabled={!view.canUndo} onPress={() => session.undo()} />
        <IconButton icon={Redo2} label="Redo" isDisabled={!view.canRedo} onPress={() => session.redo()} />
        <div className={hasMainButton ? styles.publish : undefined}>
          {approvalStep && (
            <Button
              variant="primary"
              isDisabled={approvalStep === "wait"}
              onPress={publishing.askForApproval}
            >
              {approvalStep === "wait" ? "Waiting for approval" : "Ask for approval"}
            </Button>
          )}
          {hasMainButton && !approvalStep && (
            <Button
              variant="primary"
              isPending={publishing.isPending}
              onPress={() => (entry.publishing === "owner" ? publishing.finish() : publishing.publish(false))}
            >
              {MAIN_BUTTON[entry.publishing]}
              {namesStage && ` to ${publishing.target.label}`}
            </Button>
          )}
          <EditorMenu publishing={publishing}>
            <IconButton
              icon={ChevronDown}
              variant={hasMainButton ? "primary" : "plain"}
              label="More actions"
            />
          </EditorMenu>
        </div>
      </div>
    </header>
  );
}
