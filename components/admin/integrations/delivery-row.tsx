import type { ReactNode } from "react";
import type { LoggedDelivery } from "#lib/webhooks/manage";
import { ResendButton } from "../lazy";
import { count } from "../shell/count";
import rows from "../shell/rows.module.css";
import { LocalTime, TimeAgo } from "../shell/time-ago";

const STATES = { waiting: "Waiting", delivered: "Delivered", failed: "Failed" };

function describeState({ state, history }: LoggedDelivery): string {
  if (!history.some(({ isDelivered }) => isDelivered)) return STATES[state];
  if (state === "waiting") return "Delivered, resend waiting";
  return history.at(-1)?.isDelivered ? STATES.delivered : "Delivered, resend failed";
}

export function DeliveryRow({
  delivery,
  canResend,
}: {
  delivery: LoggedDelivery;
  canResend: boolean;
}): ReactNode {
  const { id, event, body, state, attempts, history, outcome, createdAt } = delivery;
  const unlisted = Math.max(attempts - history.length, 0);
  return (
    <li>
      <div>
        <strong>{event}</strong>
        <p>
          <TimeAgo date={createdAt} />
          {attempts > 0 && ` · ${count(attempts, "attempt")} · ${outcome}`}
        </p>
        {history.length > 0 && (
          <details className={rows.more}>
            <summary>Show the attempts</summary>
            {history.map((attempt, index) => (
              <p key={index}>
                {unlisted + index + 1}. <LocalTime date={new Date(attempt.at)} /> ·{" "}
                {attempt.isDelivered ? "Delivered" : "Not delivered"} · {attempt.outcome}
              </p>
            ))}
          </details>
        )}
        <details className={rows.more}>
          <summary>Show the message</summary>
          <pre>{JSON.stringify(JSON.parse(body), null, 2)}</pre>
        </details>
      </div>
      <span
        className={rows.outcome}
        data-outcome={history.at(-1)?.isDelivered && state === "delivered" ? "succeeded" : state}
      >
        {describeState(delivery)}
      </span>
      {canResend && <ResendButton id={id} />}
    </li>
  );
}
