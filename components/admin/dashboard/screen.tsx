import type { ReactNode } from "react";
import { StatusBadge } from "#components/ui/status-badge";
import { isAdministrator } from "#lib/operations/actor";
import { readDashboard } from "#lib/overview/dashboard";
import type { Found } from "#lib/overview/summaries";
import type { AuthorCaller } from "#lib/users/require-author";
import { planRow } from "../releases/screens";
import { reviewRow } from "../review/screens";
import { AuthorScreen } from "../shell/author-screen";
import { LinkRow } from "../shell/link-row";
import { DASHBOARD_PATH, entryPath } from "../shell/paths";
import rows from "../shell/rows.module.css";
import { Screen } from "../shell/screen";
import { TimeAgo } from "../shell/time-ago";
import styles from "./dashboard.module.css";
import { InstancesNotice } from "./instances-notice";

export async function dashboardScreen(caller: AuthorCaller): Promise<ReactNode> {
  const { mine, reviews, ready, obstacles, recent, outdated, scheduled } = await readDashboard(caller, {});
  return (
    <AuthorScreen caller={caller} current={DASHBOARD_PATH}>
      <Screen title="Dashboard">
        {obstacles.length > 0 && (
          <div className={styles.notice}>
            <InstancesNotice obstacles={obstacles} isAdministrator={isAdministrator(caller.actor)} />
          </div>
        )}
        <div className={styles.columns}>
          <div>
            {reviews.length > 0 && panel("Reviews", reviews.map(reviewRow), "")}
            {ready.length > 0 && panel("Ready to publish", ready.map(reviewRow), "")}
            {panel(
              "My drafts",
              mine.map(entryRow),
              "Whatever you have changed and not yet published is listed here.",
            )}
            {panel(
              "Scheduled",
              scheduled.map(planRow),
              "Nothing is scheduled. The menu beside Publish sets a time.",
            )}
            {outdated.length > 0 &&
              panel("Translations whose source has changed", outdated.map(entryRow), "")}
          </div>
          <div>{panel("Recent changes", recent.map(entryRow), "Nothing has been written yet.")}</div>
        </div>
      </Screen>
    </AuthorScreen>
  );
}

function panel(title: string, items: ReactNode[], emptyText: string): ReactNode {
  return (
    <section aria-label={title} className={styles.panel}>
      <h2>{title}</h2>
      {items.length > 0 ? <ul className={rows.list}>{items}</ul> : <p>{emptyText}</p>}
    </section>
  );
}

function entryRow({ id, title, detail, author, updatedAt, status }: Found): ReactNode {
  const more = (
    <>
      {detail} · {author && `${author}, `}
      <TimeAgo date={updatedAt} />
    </>
  );
  return (
    <LinkRow key={id} href={entryPath(id)} title={title} detail={more}>
      <StatusBadge status={status} />
    </LinkRow>
  );
}
