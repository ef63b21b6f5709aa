import { Unlink } from "lucide-react";
import { type ReactNode, useState } from "react";
import { EmptyState, Skeleton } from "#components/ui/empty-state";
import { Notice } from "#components/ui/notice";
import { useAnswer } from "#components/ui/services";
import { listUsersAction } from "../actions/content";
import { UserList } from "../commands/user-list";
import { useEditor } from "./editor-context";
import styles from "./editor.module.css";

export function UsagePanel(): ReactNode {
  const { entry } = useEditor();
  const [listsAll, setListsAll] = useState(false);
  const { outcome } = useAnswer({ ids: [entry.id], listsAll }, listUsersAction);
  return (
    <div className={styles.stack}>
      {!outcome ? (
        <Skeleton label="Looking for uses" isSmall />
      ) : !outcome.ok ? (
        <Notice tone="warning">{outcome.message}</Notice>
      ) : outcome.value.total > 0 ? (
        <UserList usage={outcome.value} onListAll={() => setListsAll(true)} />
      ) : (
        <EmptyState icon={Unlink} title="Not used anywhere">
          Whatever links to this {entry.noun}, from a field or from its text, is listed here.
        </EmptyState>
      )}
    </div>
  );
}
