import Link from "next/link";
import type { ReactNode } from "react";
import { StatusBadge } from "#components/ui/status-badge";
import { isAdministrator } from "#lib/operations/actor";
import { type Panel, readDashboard } from "#lib/overview/dashboard";
import type { Found } from "#lib/overview/summaries";
import type { AuthorCaller } from "#lib/users/require-author";
import { planRow } from "../releases/screens";
import { reviewRow } from "../review/screens";
import { AuthorScreen, type Query } from "../shell/author-screen";
import { LinkRow } from "../shell/link-row";
import { DASHBOARD_PATH, entryPath, withQuery } from "../shell/paths";
import rows from "../shell/rows.module.css";
import { Screen } from "../shell/screen";
import { TimeAgo } from "../shell/time-ago";
import styles from "./dashboard.module.css";
import { InstancesNotice } from "./instances-notice";

export async function dashboardScreen(caller: AuthorCaller, query: Query): Promise<ReactNode> {
  const { mine, reviews, ready, obstacles, recent, outdated, scheduled, cutShort } = await readDashboard(
    caller,
    {
      expanded: query.more as Panel | undefined,
      limit: query.limit,
    },
  );
  const more = (name: Panel, shown: readonly unknown[]): string | undefined =>
    cutShort.includes(name)
      ? withQuery(DASHBOARD_PATH, { more: name, limit: String(shown.length * 2) })
      : undefined;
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
            {reviews.length > 0 && panel("Reviews", reviews.map(reviewRow), "", more("reviews", reviews))}
            {ready.length > 0 && panel("Ready to publish", ready.map(reviewRow), "", more("ready", ready))}
            {panel(
              "My drafts",
              mine.map(entryRow),
              "Whatever you have changed and not yet published is listed here.",
              more("mine", mine),
            )}
            {panel(
              "Scheduled",
              scheduled.map(planRow),
              "Nothing is scheduled. The menu beside Publish sets a time.",
            )}
            {outdated.length > 0 &&
              panel(
                "Translations whose source has changed",
                outdated.map(entryRow),
                "",
                more("outdated", outdated),
              )}
          </div>
          <div>
            {panel(
              "Recent changes",
              recent.map(entryRow),
              "Nothing has been written yet.",
              more("recent", recent),
            )}
          </div>
        </div>
      </Screen>
    </AuthorScreen>
  );
}

function panel(title: string, items: ReactNode[], emptyText: string, moreHref?: string): ReactNode {
  return (
    <section aria-label={title} className={styles.panel}>
      <h2>{title}</h2>
      {items.length > 0 ? <ul className={rows.list}>{items}</ul> : <p>{emptyText}</p>}
      {moreHref && (
        <Link href={moreHref} prefetch={false} scroll={false} replace className={styles.more}>
          Show more than these {items.length}
        </Link>
      )}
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
