import { eq, sql } from "drizzle-orm";
import { NIL } from "uuid";
import type { Database } from "#db/database";
import { deliveries, type DeliveryAttempt, webhooks } from "#db/schema/webhooks";
import { ATTEMPTS_FOR_A_DAY } from "#lib/jobs/queue";
import type { Caller } from "#lib/operations/operation";
import { unseal } from "#lib/operations/seal";
import { sendSigned, type Sent } from "./send";

const GONE = 410;
const KEPT_DAYS = 30;

type Delivery = typeof deliveries.$inferSelect;

export const UNREADABLE_SECRET = "Its secret was stored under another FOOTLIGHT_SECRET. Give it a new one.";

/** A message's attempts, the oldest first. Of one that an earlier version tried, only the last is known. */
export function historyOf({ history, outcome, triedAt, state }: Delivery): readonly DeliveryAttempt[] {
  if (history.length > 0 || !outcome || !triedAt) return history;
  return [{ at: triedAt.toISOString(), isDelivered: state === "delivered", outcome }];
}

/** Makes one attempt, if the message waits for one. It throws if another is worth making. */
export async function deliverWebhook(
  caller: Caller,
  id: string | undefined,
): Promise<DeliveryAttempt | undefined> {
  const { db } = caller;
  const [found] = await db
    .select()
    .from(deliveries)
    .innerJoin(webhooks, eq(webhooks.id, deliveries.webhook))
    .where(eq(deliveries.id, id ?? NIL));
  if (found?.deliveries.state !== "waiting") return undefined;
  const {
    deliveries: delivery,
    webhooks: { url, isEnabled, secret: sealed },
  } = found;
  const secret = unseal(caller.secret, sealed);
  const unsent = isEnabled ? UNREADABLE_SECRET : "It was not sent: the webhook is switched off.";
  const { isTaken, status, outcome }: Sent =
    isEnabled && secret
      ? await sendSigned(caller, { ...delivery, url, secret })
      : { isTaken: false, outcome: unsent };
  const attempt = { at: new Date().toISOString(), isDelivered: isTaken, outcome };
  const state = await recordAttempt(db, delivery.id, attempt, !isEnabled || !secret || status === GONE);
  if (status === GONE)
    await db.update(webhooks).set({ isEnabled: false }).where(eq(webhooks.id, delivery.webhook));
  if (state === "waiting") throw new Error(outcome);
  return attempt;
}

/** A message that has once arrived stays delivered, however a resend ends. */
function recordAttempt(
  outer: Database,
  id: string,
  attempt: DeliveryAttempt,
  isHopeless: boolean,
): Promise<Delivery["state"] | undefined> {
  return outer.transaction(async (db) => {
    // It is read again, since it may have been resent meanwhile.
    const [delivery] = await db.select().from(deliveries).where(eq(deliveries.id, id)).for("update");
    if (!delivery) return undefined;
    const history = [...historyOf(delivery), attempt];
    const attempts = delivery.attempts + 1;
    const isOver =
      attempt.isDelivered || isHopeless || attempts - delivery.earlierAttempts >= ATTEMPTS_FOR_A_DAY;
    const ending = history.some(({ isDelivered }) => isDelivered) ? "delivered" : "failed";
    const state = isOver ? ending : "waiting";
    await db
      .update(deliveries)
      .set({ state, attempts, history, outcome: attempt.outcome, triedAt: new Date(attempt.at) })
      .where(eq(deliveries.id, id));
    return state;
  });
}

export async function forgetOldDeliveries({ db }: Caller): Promise<void> {
  await db
    .delete(deliveries)
    .where(sql`created_at < now() - make_interval(days => ${KEPT_DAYS}) and state <> 'waiting'`);
}
