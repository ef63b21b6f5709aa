import { MessageSquare } from "lucide-react";
import type { ReactNode } from "react";
import { EmptyState } from "#components/ui/empty-state";
import type { Answer } from "#components/ui/services";
import { NO_REVISION } from "#lib/content/ids";
import type { Discussion } from "#lib/review/comments";
import { Comments } from "../review/comments";
import { useEditor } from "./editor-context";
import styles from "./editor.module.css";

interface Props {
  discussion: Answer<Discussion>;
  /** What a new comment is about at first. */
  at: string | undefined;
}

export function CommentsPanel(props: Props): ReactNode {
  const { entry, view, place } = useEditor();
  return view.saved.revision === NO_REVISION ? (
    <EmptyState icon={MessageSquare} title="No comments yet">
      Comments can be left once something has been saved.
    </EmptyState>
  ) : (
    <div className={styles.stack}>
      <Comments {...props} id={entry.id} goTo={place.goTo} />
    </div>
  );
}
