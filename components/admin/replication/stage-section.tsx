import type { ReactNode } from "react";
import { Notice } from "#components/ui/notice";
import {
  describeDrift,
  describeLag,
  describeQueue,
  HEALTHS,
  type InstanceStatus,
  isStuck,
  type StageStatus,
} from "#lib/replication/status";
import { CancelRelease, InstanceCommands } from "../lazy";
import { titleOfRelease } from "../releases/describe";
import { LinkRow } from "../shell/link-row";
import { releasePath } from "../shell/paths";
import rows from "../shell/rows.module.css";
import { TimeAgo } from "../shell/time-ago";
import styles from "./replication.module.css";

const REQUESTS = {
  retry: "Trying again…",
  verify: "Verifying…",
  repair: "Repairing…",
  overwrite: "Overwriting…",
  "hand-back": "Overwriting…",
};

/** A stage's instances, and the releases that some of them lack. */
export function StageSection({
  stage: { key, label, instances, queue, warnings },
  isPaused,
}: {
  stage: StageStatus;
  isPaused: boolean;
}): ReactNode {
  return (
    <section aria-label={label} className={styles.stage}>
      <h2>{label}</h2>
      {warnings.map((warning) => (
        <Notice key={warning} tone="warning">
          {warning}
        </Notice>
      ))}
      {instances.length === 0 && <p>It has no instances.</p>}
      {instances.map((instance) => (
        <InstanceCard key={instance.id} instance={instance} isPaused={isPaused} />
      ))}
      {queue.length > 0 && (
        <ul aria-label={`Queue of ${label}`} className={`${rows.list} ${styles.queue}`}>
          {queue.map((release) => (
            <LinkRow
              key={release.number}
              href={releasePath(release.number, key)}
              title={titleOfRelease(release)}
              detail={
                <>
                  Release {release.number}, <TimeAgo date={release.at} /> ·{" "}
                  {release.hasBegun ? "It has begun, and can only be rolled back" : "Waiting"}
                </>
              }
            >
              {!release.hasBegun && <CancelRelease number={release.number} stage={key} />}
            </LinkRow>
          ))}
        </ul>
      )}
    </section>
  );
}

function InstanceCard({ instance, isPaused }: { instance: InstanceStatus; isPaused: boolean }): ReactNode {
  const { id, key, url, health, error, errorAt, seenAt, verifiedAt, request } = instance;
  const facts = {
    Lag: describeLag(instance),
    Queue: describeQueue(instance),
    "Last reached": seenAt ? <TimeAgo date={seenAt} /> : "Never",
    "Last check": verifiedAt ? (
      <>
        {describeDrift(instance)}, <TimeAgo date={verifiedAt} />
      </>
    ) : (
      "Never"
    ),
  };
  return (
    <article aria-label={id} className={styles.instance}>
      <header>
        <h3>{key}</h3>
        <span
          className={styles.health}
          data-tone={isStuck(instance) ? "bad" : health === "well" ? "good" : "busy"}
        >
          {HEALTHS[health]}
        </span>
        <span className={styles.url}>{url}</span>
        {request && <span className={rows.outcome}>{REQUESTS[request]}</span>}
        <InstanceCommands {...{ id, health, isPaused }} />
      </header>
      {isStuck(instance) && (
        <Notice tone={health === "down" ? "warning" : "danger"}>
          {error}{" "}
          {health === "conflict"
            ? "It goes on serving what it has, and nothing there changes until you decide."
            : "It is tried again every few seconds."}
        </Notice>
      )}
      <dl className={styles.facts}>
        {Object.entries(facts).map(([name, fact]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{fact}</dd>
          </div>
        ))}
      </dl>
      {errorAt && !isStuck(instance) && (
        <p>
          Last error, <TimeAgo date={errorAt} />: {error}
        </p>
      )}
    </article>
  );
}
