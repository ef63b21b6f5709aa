import Link from "next/link";
import type { ReactNode } from "react";
import { Button } from "#components/ui/button";
import { Skeleton } from "#components/ui/empty-state";
import { Notice, RetryNotice } from "#components/ui/notice";
import { useAnswer } from "#components/ui/services";
import { settle } from "#lib/operations/outcome";
import { report } from "../../actions/report";
import { markTranslatedAction, readSourceAction } from "../../actions/translations";
import { Differences, Passages } from "../../history/reading";
import { entryPath } from "../../shell/paths";
import { useEditor } from "../editor-context";
import styles from "../editor.module.css";

/** The source's words, for the block that is open or else for the whole entry, and what has changed in them. */
export function SourcePane(): ReactNode {
  const { entry, place, languages } = useEditor();
  const { outcome, reload } = useAnswer({ id: entry.id }, readSourceAction);
  if (!outcome) return <Skeleton label="Loading the source" />;
  if (!outcome.ok) return <RetryNotice message={outcome.message} onRetry={reload} />;
  const { id, title, revision, passages, since } = outcome.value;
  const inBlock = passages.filter(({ block }) => block !== undefined && block === place.block);

  async function catchUp(): Promise<void> {
    const marked = await settle(markTranslatedAction({ id: entry.id, sourceRevision: revision }));
    if (!marked.ok) report(marked);
    reload();
    languages.reload();
  }

  return (
    <section aria-label="Source" tabIndex={0} className={styles.source}>
      <h2>
        Translated from{" "}
        <Link href={entryPath(id)} prefetch={false}>
          {title}
        </Link>
      </h2>
      {since && (
        <>
          <Notice
            tone="warning"
            action={
              <Button size="small" onPress={catchUp}>
                Mark as up to date
              </Button>
            }
          >
            The source has changed since this was translated.
          </Notice>
          <Differences differences={since} />
          <h2>As it is now</h2>
        </>
      )}
      <Passages passages={inBlock.length > 0 ? inBlock : passages} />
    </section>
  );
}
