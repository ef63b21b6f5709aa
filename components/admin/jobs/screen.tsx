import { CircleCheck } from "lucide-react";
import type { ReactNode } from "react";
import { EmptyState } from "#components/ui/empty-state";
import { Pager } from "#components/ui/pager";
import { listRuns, type JobSummary } from "#lib/jobs/runs";
import type { AuthorCaller } from "#lib/users/require-author";
import { Refresher, RunNow } from "../lazy";
import { AuthorScreen, pageIn, type Query } from "../shell/author-screen";
import { count } from "../shell/count";
import { JOBS_PATH } from "../shell/paths";
import rows from "../shell/rows.module.css";
import { Screen } from "../shell/screen";
import { TabLinks } from "../shell/tab-links";
import { TimeAgo } from "../shell/time-ago";
import { RunRow } from "./run-row";

const PER_PAGE = 50;
const TABS = { jobs: "Jobs", runs: "Runs", failures: "Failures" };

export async function jobsScreen(caller: AuthorCaller, query: Query): Promise<ReactNode> {
  const tab = Object.keys(TABS).find((name) => name === query.tab) ?? "jobs";
  const page = pageIn(query);
  const { jobs, runs } = await listRuns(caller, {
    failedOnly: tab === "failures",
    offset: (page - 1) * PER_PAGE,
    limit: PER_PAGE + 1,
  });
  const tabs = (
    <TabLinks label="Jobs" tabs={TABS} current={tab} hrefOf={(name) => `${JOBS_PATH}?tab=${name}`} />
  );
  const pager = tab !== "jobs" && (
    <Pager
      page={page}
      hasMore={runs.length > PER_PAGE}
      hrefOf={(to) => `${JOBS_PATH}?tab=${tab}&page=${to}`}
    />
  );
  const items =
    tab === "jobs"
      ? jobs.map(jobRow)
      : runs.slice(0, PER_PAGE).map((run) => <RunRow key={run.id} run={run} />);
  return (
    <AuthorScreen caller={caller} current={JOBS_PATH}>
      <Screen title="Jobs" above={tabs} actions={pager}>
        <Refresher />
        {items.length === 0 && (
          <EmptyState icon={CircleCheck} title={`No ${tab}`}>
            Jobs are work that the site does by itself. Their runs, and any listener that fails, are listed
            here.
          </EmptyState>
        )}
        <ul className={rows.list}>{items}</ul>
      </Screen>
    </AuthorScreen>
  );
}

function describeSchedule(cron: string): string {
  const [, minute, hour] = cron.match(/^(\d+) (\d+) \* \* \*$/) ?? [];
  return minute && hour
    ? `Every day at ${hour.padStart(2, "0")}:${minute.padStart(2, "0")} UTC`
    : `On the schedule “${cron}”, in UTC`;
}

function jobRow({ key, label, cron, needsPayload, waiting, nextAt }: JobSummary): ReactNode {
  return (
    <li key={key}>
      <div>
        <strong>{label}</strong>
        <p>
          {cron ? describeSchedule(cron) : `${needsPayload ? "Only when" : "When"} the site asks for it`}
          {nextAt && (
            <>
              . {count(waiting, "run")} waiting, the next <TimeAgo date={nextAt} />
            </>
          )}
        </p>
      </div>
      {!needsPayload && <RunNow job={key} label={label} />}
    </li>
  );
}
