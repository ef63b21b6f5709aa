import { and, arrayContains } from "drizzle-orm";
import { inBatches } from "#db/database";
import { deliveries, webhooks } from "#db/schema/webhooks";
import type { Head } from "#lib/content/heads";
import { newId } from "#lib/content/ids";
import type { Values } from "#lib/fields/contract";
import { ATTEMPTS_FOR_A_DAY, enqueue } from "#lib/jobs/queue";
import { jobTask, WEBHOOK_JOB } from "#lib/jobs/tasks";
import type { Context } from "#lib/operations/operation";
import { isInstance } from "#lib/publishing/stages";
import type { WebhookEvent } from "./events";

/** A message in the form that Standard Webhooks recommends. */
export const messageOf = (type: WebhookEvent, at: Date, data: Values): string =>
  JSON.stringify({ type, timestamp: at.toISOString(), data });

/** Queues a message for each webhook that listens, in the transaction of its cause. Only the author has webhooks. */
export async function emit(
  context: Context,
  event: WebhookEvent,
  entries: readonly Pick<Head, "id" | "type" | "title">[],
  more: Values = {},
): Promise<void> {
  const { db, now } = context;
  if (entries.length === 0 || isInstance(context)) return;
  const listening = await db
    .select()
    .from(webhooks)
    .where(and(webhooks.isEnabled, arrayContains(webhooks.events, [event])));
  for (const { id: webhook, types } of listening) {
    for (const batch of inBatches(entries.filter(({ type }) => types.length === 0 || types.includes(type)))) {
      const body = messageOf(event, now, {
        ...more,
        entries: batch.map(({ id, type, title }) => ({ id, type, title })),
      });
      const delivery = { id: newId(), webhook, event, body, state: "waiting", createdAt: now } as const;
      await db.insert(deliveries).values(delivery);
      await queueDelivery(context, delivery);
    }
  }
}

/** Each webhook has a queue of its own, so that a slow one holds up no other. */
export async function queueDelivery(
  context: Context,
  { id, webhook }: { id: string; webhook: string },
): Promise<void> {
  await enqueue(
    context,
    jobTask(WEBHOOK_JOB),
    { payload: id },
    {
      queue: `webhook:${webhook}`,
      key: `delivery:${id}`,
      attempts: ATTEMPTS_FOR_A_DAY,
    },
  );
}
