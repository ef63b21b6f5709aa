import { Mail } from "lucide-react";
import type { ReactNode } from "react";
import { EmptyState } from "#components/ui/empty-state";
import { Pager } from "#components/ui/pager";
import { MAIL_JOB } from "#lib/jobs/tasks";
import { listOutbox, type Unsent } from "#lib/mail/outbox";
import type { AuthorCaller } from "#lib/users/require-author";
import { Refresher, RunNow } from "../lazy";
import { AuthorScreen, pageIn, type Query } from "../shell/author-screen";
import { OUTBOX_PATH } from "../shell/paths";
import rows from "../shell/rows.module.css";
import { Screen } from "../shell/screen";
import { TimeAgo } from "../shell/time-ago";
import styles from "./outbox.module.css";

const PER_PAGE = 50;
const STATES = { waiting: "Waiting", failed: "Not sent", kept: "Kept here" };

export async function outboxScreen(caller: AuthorCaller, query: Query): Promise<ReactNode> {
  const page = pageIn(query);
  const mails = await listOutbox(caller, { offset: (page - 1) * PER_PAGE, limit: PER_PAGE + 1 });
  const actions = (
    <>
      <Pager page={page} hasMore={mails.length > PER_PAGE} hrefOf={(to) => `${OUTBOX_PATH}?page=${to}`} />
      {mails.some(({ state }) => state === "failed") && (
        <RunNow job={MAIL_JOB} label="Send mail" text="Try again" />
      )}
    </>
  );
  return (
    <AuthorScreen caller={caller} current={OUTBOX_PATH}>
      <Screen title="Outbox" actions={actions}>
        <Refresher />
        {mails.length === 0 && (
          <EmptyState icon={Mail} title="No mail is waiting">
            Mail is here until the mail server has taken it. If none is set up, it stays here for you to read
            and pass on.
          </EmptyState>
        )}
        <ul aria-label="Mail" className={rows.list}>
          {mails.slice(0, PER_PAGE).map(mailRow)}
        </ul>
      </Screen>
    </AuthorScreen>
  );
}

function mailRow({ id, recipient, subject, state, error, createdAt, text }: Unsent): ReactNode {
  const pieces = text?.split(/(https?:\/\/\S+)/).map((piece, index) =>
    index % 2 === 1 ? (
      <a key={index} href={piece} target="_blank" rel="noreferrer">
        {piece}
      </a>
    ) : (
      piece
    ),
  );
  return (
    <li key={id} className={styles.mail}>
      <div>
        <strong>{subject}</strong>
        <p>
          To {recipient} · <TimeAgo date={createdAt} />
        </p>
        {error && <p>{error}</p>}
        {text && (
          <details>
            <summary>Read it</summary>
            <div>{pieces}</div>
          </details>
        )}
      </div>
      <span className={rows.outcome} data-outcome={state}>
        {STATES[state]}
      </span>
    </li>
  );
}
