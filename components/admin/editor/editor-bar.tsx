import {
  ArrowUpRight,
  ChevronDown,
  ChevronRight,
  CloudOff,
  CloudUpload,
  Eye,
  Redo2,
  Undo2,
} from "lucide-react";
import Link from "next/link";
import { useState, type ReactNode } from "react";
import { Button, IconButton } from "#components/ui/button";
import { ActionMenu } from "#components/ui/menu";
import { StatusBadge } from "#components/ui/status-badge";
import { UnpublishDialog } from "../pages/unpublish-dialog";
import { editorPath, treePath } from "../shell/paths";
import styles from "./editor-bar.module.css";
import { useEditor } from "./editor-context";
import type { Publishing } from "./use-publishing";

export function EditorBar({ publishing }: { publishing: Publishing }): ReactNode {
  const { page, title, session, view } = useEditor();
  const [isUnpublishing, setUnpublishing] = useState(false);
  const { status } = view.saved;
  const isStuck = view.failure !== undefined || view.conflict !== undefined;
  const saveState = view.isSaved
    ? view.slugError
      ? "Slug not saved"
      : "Saved"
    : isStuck
      ? "Not saved"
      : "Saving…";
  const trail = [
    { href: treePath(page.id), title: "Pages" },
    ...page.ancestors.map(({ id, title }) => ({ href: editorPath(id), title })),
  ];

  return (
    <header className={styles.bar}>
      <div className={styles.where}>
        <nav aria-label="Breadcrumbs" className={styles.trail}>
          {trail.map(({ href, title }) => (
            <Link key={href} href={href} prefetch={false}>
              <span>{title}</span>
              <ChevronRight />
            </Link>
          ))}
        </nav>
        <h1>{title}</h1>
        <StatusBadge status={status} />
      </div>
      <div className={styles.tools}>
        <span
          role="status"
          aria-label="Saving"
          className={styles.saveState}
          data-stuck={(isStuck && !view.isSaved) || view.slugError !== undefined || undefined}
        >
          {saveState}
        </span>
        <IconButton icon={Undo2} label="Undo" isDisabled={!view.canUndo} onPress={() => session.undo()} />
        <IconButton icon={Redo2} label="Redo" isDisabled={!view.canRedo} onPress={() => session.redo()} />
        <div className={styles.publish}>
          <Button
            variant="primary"
            isPending={publishing.isPending}
            onPress={() => publishing.publish(false)}
          >
            Publish
          </Button>
          <ActionMenu
            groups={[
              [
                { label: "Publish with pages below", icon: CloudUpload, run: () => publishing.publish(true) },
                status !== "draft" && {
                  label: "Unpublish…",
                  icon: CloudOff,
                  run: () => setUnpublishing(true),
                },
              ],
              [
                { label: "Open the preview", icon: Eye, run: () => open(page.previewUrl) },
                status !== "draft" && {
                  label: "Open the published page",
                  icon: ArrowUpRight,
                  run: () => open(page.liveUrl),
                },
              ],
            ]}
          >
            <IconButton icon={ChevronDown} variant="primary" label="More actions" />
          </ActionMenu>
        </div>
      </div>
      {isUnpublishing && (
        <UnpublishDialog
          title={title}
          onClose={() => setUnpublishing(false)}
          onSubmit={async () => (await publishing.unpublish()) ?? setUnpublishing(false)}
        />
      )}
    </header>
  );
}
