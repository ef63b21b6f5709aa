import Link from "next/link";
import { Fragment, type ReactNode } from "react";
import type { RunOutcome } from "#db/schema/jobs";
import type { FollowUp, Run } from "#lib/jobs/runs";
import type { RunSubject } from "#lib/jobs/subjects";
import { RetryRun } from "../lazy";
import { entryPath } from "../shell/paths";
import rows from "../shell/rows.module.css";
import { TimeAgo } from "../shell/time-ago";
import { NextAttempt } from "./next-attempt";

const OUTCOMES: Record<RunOutcome, string> = {
  running: "Running",
  succeeded: "Succeeded",
  failed: "Failed",
  interrupted: "Interrupted",
  skipped: "Skipped",
  "no-payload": "Ran without data",
};

const FOLLOW_UPS: Partial<Record<FollowUp, string>> = {
  running: "It is being tried again now.",
  succeeded: "A later attempt succeeded.",
  "tried-again": "It has been tried again since.",
  "not-queued": "No further attempt is planned, and it is no longer in the queue.",
  undeclared: "No further attempt is planned: it is no longer in the site’s code.",
};

export function RunRow({ run }: { run: Run }): ReactNode {
  const { id, label, subject, attempt, outcome, error, startedAt, endedAt, followUp, nextAt, canRetry } = run;
  const seconds = endedAt && ((endedAt.getTime() - startedAt.getTime()) / 1000).toFixed(1);
  return (
    <li>
      <div>
        <strong>{label}</strong>
        {subject && <Subject {...subject} />}
        <p>
          Started <TimeAgo date={startedAt} />
          {seconds && `, took ${seconds} s`}
          {attempt > 1 && `, attempt ${attempt}`}
        </p>
        {error && <p>{error}</p>}
        {followUp && <p>{FOLLOW_UPS[followUp] ?? <NextAttempt at={nextAt} />}</p>}
      </div>
      <span className={rows.outcome} data-outcome={outcome}>
        {OUTCOMES[outcome]}
      </span>
      {canRetry && <RetryRun id={id} label={label} />}
    </li>
  );
}

function Subject({ text, entries, more }: RunSubject): ReactNode {
  if (!text && entries.length === 0) return null;
  return (
    <p>
      {text}
      {text && entries.length > 0 && ": "}
      {entries.map(({ id, title }, index) => (
        <Fragment key={index}>
          {index > 0 && ", "}
          {id ? (
            <Link href={entryPath(id)} prefetch={false} className={rows.link}>
              {title}
            </Link>
          ) : (
            title
          )}
        </Fragment>
      ))}
      {more > 0 && ` and ${more} more`}
    </p>
  );
}
