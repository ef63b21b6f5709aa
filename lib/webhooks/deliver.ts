import { eq, sql } from "drizzle-orm";
import { NIL } from "uuid";
import { deliveries, webhooks } from "#db/schema/webhooks";
import { ATTEMPTS_FOR_A_DAY } from "#lib/jobs/queue";
import type { Caller } from "#lib/operations/operation";
import { unseal } from "#lib/operations/seal";
import { sendSigned, type Sent } from "./send";

const GONE = 410;
const KEPT_DAYS = 30;

/** Makes one attempt. It throws if another is worth making. */
export async function deliverWebhook(caller: Caller, id: string | undefined): Promise<void> {
  const { db } = caller;
  const isThis = eq(deliveries.id, id ?? NIL);
  const [found] = await db
    .select()
    .from(deliveries)
    .innerJoin(webhooks, eq(webhooks.id, deliveries.webhook))
    .where(isThis);
  if (found?.deliveries.state !== "waiting") return;
  const {
    deliveries: delivery,
    webhooks: { url, isEnabled, secret: sealed },
  } = found;
  const secret = unseal(caller.secret, sealed);
  const unsent = isEnabled
    ? "Its secret was stored under another FOOTLIGHT_SECRET. Give it a new one."
    : "The webhook is switched off.";
  const { isTaken, status, outcome }: Sent =
    isEnabled && secret
      ? await sendSigned(caller, { ...delivery, url, secret })
      : { isTaken: false, outcome: unsent };
  const attempts = delivery.attempts + 1;
  const isOver = !isEnabled || !secret || status === GONE || attempts >= ATTEMPTS_FOR_A_DAY;
  const state = isTaken ? "delivered" : isOver ? "failed" : "waiting";
  await db.update(deliveries).set({ state, attempts, outcome, triedAt: new Date() }).where(isThis);
  if (status === GONE)
    await db.update(webhooks).set({ isEnabled: false }).where(eq(webhooks.id, delivery.webhook));
  if (state === "waiting") throw new Error(outcome);
}

export async function forgetOldDeliveries({ db }: Caller): Promise<void> {
  await db
    .delete(deliveries)
    .where(sql`created_at < now() - make_interval(days => ${KEPT_DAYS}) and state <> 'waiting'`);
}
