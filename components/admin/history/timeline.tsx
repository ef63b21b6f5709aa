import { GitCompareArrows } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { IconLink } from "#components/ui/icon-link";
import type { Moment } from "#lib/history/timeline";
import { LocalTime } from "../shell/time-ago";
import styles from "./history.module.css";

const NAMED_PLACES = 3;

interface Props {
  moments: readonly Moment[];
  from: string | undefined;
  to: string;
  hrefOf(changes: { from?: string | undefined; to?: string }): string;
}

function summaryOf({ note, previous, changed }: Moment): string {
  const more = changed.length > NAMED_PLACES ? ` and ${changed.length - NAMED_PLACES} more` : "";
  return note ?? (previous ? changed.slice(0, NAMED_PLACES).join(", ") + more : "The first version");
}

/** An entry's revisions. A row shows its own, and its button makes it the one to compare with. */
export function Timeline({ moments, from, to, hrefOf }: Props): ReactNode {
  return (
    <ol aria-label="Versions" className={styles.timeline}>
      {moments.map((moment) => (
        <li key={moment.id} data-compared={moment.id === from || undefined}>
          <Link
            href={hrefOf({ to: moment.id, from: undefined })}
            prefetch={false}
            scroll={false}
            aria-current={moment.id === to}
          >
            <span>
              <strong>{moment.author ?? "Footlight"}</strong>
              {moment.isDraft && <b>Draft</b>}
              {moment.isLive && <b>Live</b>}
            </span>
            <small>
              <LocalTime date={moment.at} />
            </small>
            <span>{summaryOf(moment)}</span>
            {moment.lostAs === "draft" && <small>Not chosen in a clash with another save</small>}
            {moment.releases.map(({ isRemoval, stage, author, at }, index) => (
              <small key={index}>
                {isRemoval ? "Unpublished" : "Published"} {stage && `on ${stage} `}
                {author && `by ${author}, `}
                <LocalTime date={at} />
              </small>
            ))}
          </Link>
          {moment.id !== to && (
            <IconLink
              icon={GitCompareArrows}
              label="Compare with this version"
              href={hrefOf({ from: moment.id, to })}
              scroll={false}
              size="small"
            />
          )}
        </li>
      ))}
    </ol>
  );
}
