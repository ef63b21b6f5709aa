import { CircleCheck } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { EmptyState } from "#components/ui/empty-state";
import { describeFields } from "#lib/fields/descriptors";
import { may } from "#lib/operations/actor";
import { hasRedirects, REDIRECT } from "#lib/redirects/follow";
import { redirect } from "#lib/redirects/module";
import { findBrokenLinks, listMisses, REPORTED } from "#lib/seo/reports";
import type { AuthorCaller } from "#lib/users/require-author";
import { AddRedirect } from "../lazy";
import { AuthorScreen, pageIn, type Query } from "../shell/author-screen";
import { count } from "../shell/count";
import { LinkRow } from "../shell/link-row";
import { entryPath, REPORTS_PATH, withQuery } from "../shell/paths";
import rows from "../shell/rows.module.css";
import { Screen } from "../shell/screen";
import { TabLinks } from "../shell/tab-links";
import { TimeAgo } from "../shell/time-ago";

const TABS = { links: "Broken links", misses: "Missing addresses" };

export async function reportsScreen(caller: AuthorCaller, query: Query): Promise<ReactNode> {
  const tab = query.tab === "misses" ? "misses" : "links";
  const page = pageIn(query);
  const limit = page * REPORTED;
  const items = await (tab === "misses" ? missRows : linkRows)(caller, limit + 1);
  const tabs = (
    <TabLinks
      label="Reports"
      tabs={TABS}
      current={tab}
      hrefOf={(name) => withQuery(REPORTS_PATH, { tab: name })}
    />
  );
  return (
    <AuthorScreen caller={caller} current={REPORTS_PATH}>
      <Screen title="Reports" above={tabs}>
        {items.length === 0 && (
          <EmptyState icon={CircleCheck} title={`No ${TABS[tab].toLowerCase()}`}>
            {tab === "links"
              ? "Published links that lead to no page of the site are listed here."
              : "Addresses that visitors have asked for in vain in the last 30 days are listed here."}
          </EmptyState>
        )}
        <ul aria-label={TABS[tab]} className={rows.list}>
          {items.slice(0, limit)}
        </ul>
        {items.length > limit && (
          <p className={rows.lead}>
            These are the first {limit}.
            <Link
              href={withQuery(REPORTS_PATH, { tab, page: String(page + 1) })}
              prefetch={false}
              scroll={false}
              replace
            >
              <strong>Show more</strong>
            </Link>
          </p>
        )}
      </Screen>
    </AuthorScreen>
  );
}

async function linkRows(caller: AuthorCaller, limit: number): Promise<ReactNode[]> {
  return (await findBrokenLinks(caller, { limit })).map(({ id, title, path, place, reason }, index) => (
    <LinkRow key={index} href={entryPath(id, { field: path })} title={title} detail={`${place}: ${reason}`} />
  ));
}

async function missRows(caller: AuthorCaller, limit: number): Promise<ReactNode[]> {
  const canRedirect = hasRedirects(caller.model) && may(caller.actor, "create", REDIRECT);
  const fields = canRedirect && describeFields(redirect);
  return (await listMisses(caller, { limit })).map(({ website, path, count: times, seenAt }) => (
    <LinkRow
      key={website.id + path}
      href={undefined}
      title={path}
      detail={
        <>
          {website.title} · {count(times, "request")}, the last <TimeAgo date={seenAt} />
        </>
      }
    >
      {fields && <AddRedirect fields={fields} initial={{ from: path, website: website.id }} />}
    </LinkRow>
  ));
}
