import { CircleCheck, Server } from "lucide-react";
import type { ReactNode } from "react";
import { EmptyState } from "#components/ui/empty-state";
import { Notice } from "#components/ui/notice";
import { Pager } from "#components/ui/pager";
import { instancesOf } from "#lib/publishing/stages";
import {
  type Clash,
  countClashes,
  type FinishedTransfer,
  listClashes,
  listTransfers,
} from "#lib/replication/manage";
import { readReplication } from "#lib/replication/status";
import type { AuthorCaller } from "#lib/users/require-author";
import { ClashCommands, Refresher } from "../lazy";
import { AuthorScreen, pageIn, type Query } from "../shell/author-screen";
import { count } from "../shell/count";
import { REPLICATION_PATH } from "../shell/paths";
import rows from "../shell/rows.module.css";
import { Screen } from "../shell/screen";
import { TabLinks } from "../shell/tab-links";
import { TimeAgo } from "../shell/time-ago";
import styles from "./replication.module.css";
import { StageSection } from "./stage-section";

const PER_PAGE = 50;

const KINDS = { releases: "Brought up to date", fill: "Filled", repair: "Repaired" };

export async function replicationScreen(caller: AuthorCaller, query: Query): Promise<ReactNode> {
  const kept = await countClashes(caller, {});
  const tabs = {
    instances: "Instances",
    transfers: "Transfers",
    clashes: kept > 0 ? `Clashes (${kept})` : "Clashes",
  };
  const tab = Object.keys(tabs).find((name) => name === query.tab) ?? "instances";
  const page = pageIn(query);
  const window = { offset: (page - 1) * PER_PAGE, limit: PER_PAGE + 1 };
  const items =
    tab === "transfers"
      ? (await listTransfers(caller, window)).map(transferRow)
      : tab === "clashes"
        ? (await listClashes(caller, window)).map(clashRow)
        : [];
  return (
    <AuthorScreen caller={caller} current={REPLICATION_PATH}>
      <Screen
        title="Replication"
        above={
          <TabLinks
            label="Replication"
            tabs={tabs}
            current={tab}
            hrefOf={(name) => `${REPLICATION_PATH}?tab=${name}`}
          />
        }
        actions={
          <Pager
            page={page}
            hasMore={items.length > PER_PAGE}
            hrefOf={(to) => `${REPLICATION_PATH}?tab=${tab}&page=${to}`}
          />
        }
      >
        <Refresher />
        {tab === "instances" ? (
          await instances(caller)
        ) : (
          <ul className={rows.list}>{items.slice(0, PER_PAGE)}</ul>
        )}
        {tab !== "instances" && items.length === 0 && (
          <EmptyState icon={CircleCheck} title={`No ${tab}`}>
            {tab === "transfers"
              ? "What an instance has taken in is listed here."
              : "When what a visitor wrote on an instance is refused, or loses to another change, it is kept here."}
          </EmptyState>
        )}
      </Screen>
    </AuthorScreen>
  );
}

async function instances(caller: AuthorCaller): Promise<ReactNode> {
  if (instancesOf(caller).length === 0) {
    return (
      <EmptyState icon={Server} title="This server serves the site itself">
        Public instances have their own databases, hold nothing unpublished, and go on while this server is
        down. An operator adds them with the setting FOOTLIGHT_STAGES.
      </EmptyState>
    );
  }
  const isPaused = caller.topology.isPaused === true;
  return (
    <div className={styles.stages}>
      {isPaused && (
        <Notice tone="warning">
          All sending is paused by the setting FOOTLIGHT_REPLICATION_PAUSED. Releases wait, and what visitors
          write is still collected.
        </Notice>
      )}
      {(await readReplication(caller, {})).map((stage) => (
        <StageSection key={stage.key} stage={stage} isPaused={isPaused} />
      ))}
    </div>
  );
}

function transferRow({
  id,
  replica,
  stream,
  kind,
  release,
  size,
  startedAt,
  endedAt,
}: FinishedTransfer): ReactNode {
  return (
    <li key={id}>
      <div>
        <strong>{replica}</strong>
        <p>
          {stream === "content"
            ? `${count(size, "entry", "entries")}, as of release ${release}`
            : count(size, "account")}{" "}
          · <TimeAgo date={endedAt} />, took {((endedAt.getTime() - startedAt.getTime()) / 1000).toFixed(2)} s
        </p>
      </div>
      <span className={rows.outcome}>{KINDS[kind]}</span>
    </li>
  );
}

function clashRow({ id, replica, title, reason, lost, at, canRetry }: Clash): ReactNode {
  return (
    <li key={id} className={styles.clash}>
      <div>
        <strong>{title}</strong>
        <p>
          From {replica}, <TimeAgo date={at} />. {reason}
        </p>
        <dl className={styles.facts}>
          {lost.map(([label, text], index) => (
            <div key={index}>
              <dt>{label}</dt>
              <dd>{text || "Empty"}</dd>
            </div>
          ))}
        </dl>
      </div>
      <ClashCommands {...{ id, title, canRetry }} />
    </li>
  );
}
