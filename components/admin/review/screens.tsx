import { BadgeCheck } from "lucide-react";
import Link from "next/link";
import { Fragment, type ReactNode } from "react";
import { buttonLook } from "#components/ui/button-look";
import { EmptyState } from "#components/ui/empty-state";
import { Notice } from "#components/ui/notice";
import { Pager } from "#components/ui/pager";
import { Tag } from "#components/ui/status-badge";
import { may } from "#lib/operations/actor";
import type { ReviewPart } from "#lib/review/parts";
import {
  listReadyToPublish,
  listReviews,
  readReview,
  REVIEWS_PER_PAGE,
  type ReviewSummary,
} from "#lib/review/read";
import { readApprovalRules } from "#lib/review/rules";
import type { AuthorCaller } from "#lib/users/require-author";
import { urlsOf } from "../editor/urls";
import history from "../history/history.module.css";
import { Differences, Passages } from "../history/reading";
import { ApprovalRulesForm, DecisionButtons, EntryComments, PublishApprovedButton } from "../lazy";
import { AuthorScreen, pageIn, type Query } from "../shell/author-screen";
import { LinkRow } from "../shell/link-row";
import { entryPath, reviewPath, REVIEWS_PATH, withQuery } from "../shell/paths";
import rows from "../shell/rows.module.css";
import { Screen } from "../shell/screen";
import { TabLinks } from "../shell/tab-links";
import { TimeAgo } from "../shell/time-ago";
import { describeReview, REVIEW_STATES } from "./describe";
import { LinkedParts } from "./linked-parts";
import styles from "./review.module.css";

const KINDS = { new: "Not published before", changed: "Changes from what is published", removed: "Removed" };

export function reviewRow(review: ReviewSummary): ReactNode {
  const { id, title, state, askedAt, decidedAt } = review;
  return (
    <LinkRow
      key={id}
      href={reviewPath(id)}
      title={title}
      detail={
        <>
          {describeReview(review)} · <TimeAgo date={decidedAt ?? askedAt} />
        </>
      }
    >
      <Tag isWarning={state === "sent-back"}>{REVIEW_STATES[state]}</Tag>
    </LinkRow>
  );
}

const EMPTY_TITLES: Readonly<Record<string, string>> = {
  waiting: "Nothing is waiting",
  ready: "Nothing approved is left to publish",
  decided: "Nothing has been decided",
};

async function reviewsOn(caller: AuthorCaller, tab: string, page: number): Promise<ReviewSummary[]> {
  if (tab === "rules") return [];
  if (tab === "ready") return listReadyToPublish(caller, { page });
  return listReviews(caller, { isDecided: tab === "decided", page });
}

export async function reviewsScreen(caller: AuthorCaller, query: Query): Promise<ReactNode> {
  const tabs = {
    waiting: "Waiting",
    ...(may(caller.actor, "publish") && { ready: "Ready to publish" }),
    decided: "Decided",
    ...(may(caller.actor, "manage-access") && { rules: "What needs approval" }),
  };
  const tab = Object.keys(tabs).find((name) => name === query.tab) ?? "waiting";
  const page = pageIn(query);
  const found = await reviewsOn(caller, tab, page);
  return (
    <AuthorScreen caller={caller} current={REVIEWS_PATH}>
      <Screen
        title="Reviews"
        above={
          <TabLinks
            label="Reviews"
            tabs={tabs}
            current={tab}
            hrefOf={(name) => withQuery(REVIEWS_PATH, { tab: name })}
          />
        }
        actions={
          <Pager
            page={page}
            hasMore={found.length > REVIEWS_PER_PAGE}
            hrefOf={(to) => withQuery(REVIEWS_PATH, { tab, page: String(to) })}
          />
        }
      >
        {tab === "rules" ? (
          <ApprovalRulesForm rules={await readApprovalRules(caller, {})} />
        ) : found.length > 0 ? (
          <ul aria-label="Reviews" className={rows.list}>
            {found.slice(0, REVIEWS_PER_PAGE).map(reviewRow)}
          </ul>
        ) : (
          <EmptyState icon={BadgeCheck} title={EMPTY_TITLES[tab] ?? ""}>
            Where approval is needed, authors ask for it in the editor, and their requests are listed here.
          </EmptyState>
        )}
      </Screen>
    </AuthorScreen>
  );
}

export async function reviewScreen(caller: AuthorCaller, query: Query, id: string): Promise<ReactNode> {
  const review = await readReview(caller, { id });
  const { entry, revision, title, state, request, note, parts, isBehind, isShown, mayDecide } = review;
  const { publishable, changedLinked } = review;
  const tabs = {
    changes: "Changes",
    ...(isShown && parts.length > 0 && { preview: "Preview" }),
    comments: "Comments",
  };
  const tab = Object.keys(tabs).find((name) => name === query.tab) ?? "changes";
  const actions = (
    <>
      <Link href={entryPath(entry)} prefetch={false} className={buttonLook({ variant: "quiet" })}>
        Open
      </Link>
      {mayDecide ? (
        <DecisionButtons {...{ id, title }} />
      ) : (
        <Tag isWarning={state === "sent-back"}>{REVIEW_STATES[state]}</Tag>
      )}
      {publishable && (
        <PublishApprovedButton type={review.type} entry={{ id: entry, title, ...publishable }} />
      )}
    </>
  );
  return (
    <AuthorScreen caller={caller} current={REVIEWS_PATH}>
      <Screen title={`Review of “${title}”`} actions={actions}>
        <div className={styles.review}>
          <div className={rows.lead}>
            <p>
              {describeReview({ ...review, state: "waiting" })}, <TimeAgo date={review.askedAt} />.{" "}
              {request && <q dir="auto">{request}</q>}
            </p>
            {review.decidedAt && (
              <p>
                {describeReview(review)}, <TimeAgo date={review.decidedAt} />.{" "}
                {note && <q dir="auto">{note}</q>}
              </p>
            )}
            {isBehind && state !== "withdrawn" && (
              <Notice tone="info">
                {changedLinked ? `“${changedLinked}”, which goes out with it,` : "The draft"} has changed
                since. This review is of the version shown here, and of no later one.
                {state === "approved" && " The change needs approval before it can be published."}
              </Notice>
            )}
          </div>
          <div className={history.version}>
            <TabLinks
              label="Review"
              tabs={tabs}
              current={tab}
              hrefOf={(name) => withQuery(reviewPath(id), { tab: name })}
            />
            {tab === "preview" ? (
              <iframe
                src={`${urlsOf(caller, entry).preview}/revisions/${revision}`}
                title="Preview of this version"
              />
            ) : (
              <div className={history.reading} tabIndex={0}>
                {tab === "comments" ? (
                  <EntryComments id={entry} />
                ) : parts.length > 0 ? (
                  parts.map(partView)
                ) : (
                  <h2>This version is what is published, or is no longer kept.</h2>
                )}
                {tab === "changes" && (
                  <LinkedParts linked={review.linked} hiddenLinked={review.hiddenLinked} />
                )}
              </div>
            )}
          </div>
        </div>
      </Screen>
    </AuthorScreen>
  );
}

function partView({ title, kind, differences, passages }: ReviewPart, index: number): ReactNode {
  return (
    <Fragment key={index}>
      <h2>
        {title}: {KINDS[kind].toLowerCase()}
      </h2>
      {kind === "changed" ? <Differences differences={differences} /> : <Passages passages={passages} />}
    </Fragment>
  );
}
