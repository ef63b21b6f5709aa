import { CalendarClock } from "lucide-react";
import Link from "next/link";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { buttonLook } from "#components/ui/button-look";
import { EmptyState } from "#components/ui/empty-state";
import { Notice } from "#components/ui/notice";
import { Pager } from "#components/ui/pager";
import { may } from "#lib/operations/actor";
import { listPlans, type PlanSummary, readPlan } from "#lib/plans/list-plans";
import {
  listReleases,
  readRelease,
  RELEASES_PER_PAGE,
  type ReleaseSummary,
} from "#lib/publishing/list-releases";
import { LIVE, stageNamed } from "#lib/publishing/stages";
import type { AuthorCaller } from "#lib/users/require-author";
import { NewReleaseButton, PlanView, RollBackButton } from "../lazy";
import { AuthorScreen, pageIn, type Query } from "../shell/author-screen";
import { count } from "../shell/count";
import { LinkRow } from "../shell/link-row";
import { historyPath, planPath, releasePath, RELEASES_PATH, withQuery } from "../shell/paths";
import rows from "../shell/rows.module.css";
import { Screen } from "../shell/screen";
import { TabLinks } from "../shell/tab-links";
import { LocalTime } from "../shell/time-ago";
import { describeTiming, titleOfRelease } from "./describe";

const DEEDS = { added: "Newly published", changed: "Changed", removed: "Unpublished" };

export function planRow(plan: PlanSummary): ReactNode {
  const size = plan.name || plan.size > 1 ? `${count(plan.size, "entry", "entries")}. ` : "";
  return (
    <LinkRow key={plan.id} href={planPath(plan.id)} title={plan.title} detail={size + describeTiming(plan)}>
      {plan.state === "failed" && (
        <span className={rows.outcome} data-outcome="failed">
          Failed
        </span>
      )}
    </LinkRow>
  );
}

function describeMade({ number, at, author, published, unpublished }: ReleaseSummary): ReactNode {
  return (
    <>
      Release {number}, <LocalTime date={at} />
      {author && `, by ${author}`}
      {published > 0 && ` · ${published} published`}
      {unpublished > 0 && ` · ${unpublished} unpublished`}
    </>
  );
}

export async function releasesScreen(caller: AuthorCaller, query: Query): Promise<ReactNode> {
  const { stages } = caller.topology;
  const stage = stageNamed(caller, query.stage ?? LIVE).name;
  const tab = query.tab === "published" ? query.tab : "planned";
  const pathOf = (name: string): string =>
    withQuery(
      RELEASES_PATH,
      name === "-planned"
        ? { tab: "planned" }
        : { tab: "published", stage: name === LIVE ? undefined : name },
    );
  // No stage's name starts with a hyphen.
  const tabs = {
    "-planned": "Planned",
    ...Object.fromEntries(
      stages.map(({ name, label }) => [name, stages.length > 1 ? `On ${label}` : "Published"]),
    ),
  };
  const page = pageIn(query);
  const made = tab === "published" ? await listReleases(caller, { page, stage }) : [];
  const items =
    tab === "planned"
      ? (await listPlans(caller, {})).map(planRow)
      : made
          .slice(0, RELEASES_PER_PAGE)
          .map((release) => (
            <LinkRow
              key={release.number}
              href={releasePath(release.number, stage)}
              title={titleOfRelease(release)}
              detail={describeMade(release)}
            />
          ));
  const actions = (
    <>
      <Pager
        page={page}
        hasMore={made.length > RELEASES_PER_PAGE}
        hrefOf={(to) => `${pathOf(stage)}&page=${to}`}
      />
      {may(caller.actor, "publish") && <NewReleaseButton />}
    </>
  );
  return (
    <AuthorScreen caller={caller} current={RELEASES_PATH}>
      <Screen
        title="Releases"
        actions={actions}
        above={
          <TabLinks
            label="Releases"
            tabs={tabs}
            current={tab === "planned" ? "-planned" : stage}
            hrefOf={pathOf}
          />
        }
      >
        {items.length === 0 && (
          <EmptyState icon={CalendarClock} title={`Nothing ${tab}`}>
            A release takes pages, entries and assets live together, now or at a time that you set.
          </EmptyState>
        )}
        <ul className={rows.list}>{items}</ul>
      </Screen>
    </AuthorScreen>
  );
}

/** Once a plan has been carried out, its address leads to the release that it made. */
export async function planScreen(caller: AuthorCaller, id: string, { all }: Query): Promise<ReactNode> {
  const plan = await readPlan(caller, { id, listsAll: all === "true" });
  if (plan.state === "done")
    redirect(plan.release ? releasePath(plan.release, plan.stage) : `${RELEASES_PATH}?tab=published`);
  const first = plan.items.find(
    (item) => item.id === plan.subject && item.isShown && item.action === "publish",
  );
  return (
    <AuthorScreen caller={caller} current={RELEASES_PATH}>
      <PlanView
        plan={plan}
        previewUrl={`${caller.root.basePath}/admin/preview/releases/${id}${first ? `/${first.id}` : ""}`}
      />
    </AuthorScreen>
  );
}

export async function releaseScreen(
  caller: AuthorCaller,
  number: number,
  { stage = LIVE, all }: Query,
): Promise<ReactNode> {
  const release = await readRelease(caller, { number, stage, listsAll: all === "true" });
  const { items, published, unpublished, isCut, companions } = release;
  const unlisted = published + unpublished - items.length;
  return (
    <AuthorScreen caller={caller} current={RELEASES_PATH}>
      <Screen
        title={titleOfRelease(release)}
        actions={may(caller.actor, "publish") && <RollBackButton number={number} stage={stage} />}
      >
        <div className={rows.lead}>
          <p>
            {caller.topology.stages.length > 1 && `${stageNamed(caller, stage).label} · `}
            {describeMade(release)}
          </p>
          {companions.map((other) => (
            <p key={other.stage}>
              The same change made{" "}
              <Link href={releasePath(other.number, other.stage)} prefetch={false}>
                release {other.number} on {stageNamed(caller, other.stage).label}
              </Link>
              , which is rolled back with it.
            </p>
          ))}
          <p>Rolling back shows visitors what they saw of these entries before. Drafts stay as they are.</p>
          {items.some(({ hasChangedSince }) => hasChangedSince) && (
            <Notice tone="warning">
              Some of these have been released again since. Rolling back undoes that too.
            </Notice>
          )}
        </div>
        <ul aria-label="In this release" className={rows.list}>
          {items.map(({ id, title, detail, did, isDeleted, hasChangedSince }) => (
            <LinkRow
              key={id}
              href={isDeleted ? undefined : historyPath(id)}
              title={title}
              detail={`${DEEDS[did]} · ${detail}${isDeleted ? " · In the trash" : ""}`}
            >
              {hasChangedSince && <span className={rows.outcome}>Released again since</span>}
            </LinkRow>
          ))}
          {unlisted > 0 && (
            <li>
              {isCut ? (
                <Link
                  href={withQuery(`${RELEASES_PATH}/${number}`, { stage, all: "true" })}
                  prefetch={false}
                  scroll={false}
                  className={buttonLook({ size: "small" })}
                >
                  Show {unlisted.toLocaleString("en")} more
                </Link>
              ) : (
                `${count(unlisted, "more entry is", "more entries are")} hidden from you, or deleted for good.`
              )}
            </li>
          )}
        </ul>
      </Screen>
    </AuthorScreen>
  );
}
