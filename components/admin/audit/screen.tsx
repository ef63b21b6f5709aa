import { ScrollText } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { buttonLook } from "#components/ui/button-look";
import { EmptyState } from "#components/ui/empty-state";
import { Pager } from "#components/ui/pager";
import { Tag } from "#components/ui/status-badge";
import { EVENT_LABELS, EVENTS, TOPICS } from "#lib/audit/events";
import { type AuditRow, EVENTS_PER_PAGE, listAudit } from "#lib/audit/list";
import { labelOf } from "#lib/fields/values";
import type { AuthorCaller } from "#lib/users/require-author";
import { AuthorScreen, pageIn, type Query } from "../shell/author-screen";
import { type Filter, FilterBar } from "../shell/filter-bar";
import { AUDIT_PATH, withQuery } from "../shell/paths";
import rows from "../shell/rows.module.css";
import { Screen } from "../shell/screen";
import { LocalTime } from "../shell/time-ago";

const WHAT = (
  <>
    <option value="">Anything</option>
    {TOPICS.map((topic) => (
      <optgroup key={topic} label={labelOf(topic, {})}>
        <option value={topic}>All about {topic}</option>
        {Object.entries(EVENTS[topic]).map(([event, label]) => (
          <option key={event} value={event}>
            {label}
          </option>
        ))}
      </optgroup>
    ))}
  </>
);

const FILTERS: readonly Filter[] = [
  { name: "what", label: "What", options: WHAT },
  { name: "who", label: "Who, or IP address" },
  { name: "about", label: "About" },
  { name: "from", label: "From (UTC)", type: "date" },
  { name: "to", label: "To (UTC)", type: "date" },
];

export async function auditScreen(caller: AuthorCaller, query: Query): Promise<ReactNode> {
  const page = pageIn(query);
  const filled = Object.fromEntries(Object.entries(query).filter(([, value]) => value));
  const events = await listAudit(caller, { ...filled, page });
  const hrefOf = (changes: Query): string => withQuery(AUDIT_PATH, { ...query, page: undefined, ...changes });
  const actions = (
    <>
      {query.subject && (
        <Link href={hrefOf({ subject: undefined })} prefetch={false} className={buttonLook()}>
          Show all subjects
        </Link>
      )}
      <Pager
        page={page}
        hasMore={events.length > EVENTS_PER_PAGE}
        hrefOf={(to) => hrefOf({ page: String(to) })}
      />
    </>
  );
  const eventRow = ({
    id,
    at,
    actorName,
    address,
    topic,
    event,
    subject,
    type,
    title,
    detail,
  }: AuditRow): ReactNode => (
    <li key={id}>
      <div>
        <strong>{EVENT_LABELS[event] ?? event}:</strong>{" "}
        {subject ? (
          <Link href={hrefOf({ subject })} prefetch={false}>
            {title}
          </Link>
        ) : (
          title
        )}
        {detail && <p>{detail}</p>}
        <p>
          {actorName} · <LocalTime date={at} />
          {address && ` · ${address}`}
        </p>
      </div>
      <Tag>{caller.model.types.get(type ?? "")?.label ?? labelOf(topic, {})}</Tag>
    </li>
  );
  return (
    <AuthorScreen caller={caller} current={AUDIT_PATH}>
      <Screen
        title="Audit log"
        actions={actions}
        above={<FilterBar path={AUDIT_PATH} query={query} filters={FILTERS} kept={["subject"]} />}
      >
        {events.length === 0 && (
          <EmptyState icon={ScrollText} title="Nothing matches">
            Try other words, or fewer filters.
          </EmptyState>
        )}
        <ul aria-label="Events" className={rows.list}>
          {events.slice(0, EVENTS_PER_PAGE).map(eventRow)}
        </ul>
      </Screen>
    </AuthorScreen>
  );
}
