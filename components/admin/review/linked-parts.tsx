import Link from "next/link";
import type { ReactNode } from "react";
import { Notice } from "#components/ui/notice";
import { Tag } from "#components/ui/status-badge";
import { isImage } from "#lib/assets/stored-file";
import { draftFileUrl, thumbnailUrl } from "#lib/assets/urls";
import type { ReviewDetail } from "#lib/review/read";
import { Passages } from "../history/reading";
import { count } from "../shell/count";
import { entryPath } from "../shell/paths";
import styles from "./review.module.css";

/** The unpublished entries that a review covers besides its own, as they were when it was asked for. */
export function LinkedParts({
  linked,
  hiddenLinked,
}: Pick<ReviewDetail, "linked" | "hiddenLinked">): ReactNode {
  if (linked.length + hiddenLinked === 0) return null;
  return (
    <section aria-label="Goes out with it" className={styles.linked}>
      <h2>Goes out with it</h2>
      <p>These were not published when approval was asked for, so this review covers them too.</p>
      {hiddenLinked > 0 && (
        <Notice tone="warning">
          It covers {count(hiddenLinked, "other item")} that your role may not see. To have that checked,
          leave the decision to someone who may.
        </Notice>
      )}
      {linked.map(({ id, title, typeLabel, passages, file, needsOwnApproval }) => (
        <article key={id} aria-label={title}>
          <h3>
            {typeLabel}:{" "}
            <Link href={entryPath(id)} prefetch={false}>
              {title}
            </Link>{" "}
            {needsOwnApproval && <Tag isWarning>Needs its own approval</Tag>}
          </h3>
          {file && (
            <a href={draftFileUrl(id, file)} target="_blank">
              {isImage(file) ? (
                <img src={thumbnailUrl(id, file, "large")} alt={`Open ${file.name}`} />
              ) : (
                `Open ${file.name}`
              )}
            </a>
          )}
          <Passages passages={passages} />
        </article>
      ))}
    </section>
  );
}
