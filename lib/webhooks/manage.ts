import { randomBytes } from "node:crypto";
import { desc, eq, getTableColumns, sql } from "drizzle-orm";
import { z } from "zod";
import { deliveries, webhooks } from "#db/schema/webhooks";
import { audit, type Subject } from "#lib/audit/record";
import { cleanText } from "#lib/content/clean-data";
import { newId } from "#lib/content/ids";
import { type Context, defineOperation, defineQuery } from "#lib/operations/operation";
import { Refusal, refuseInput } from "#lib/operations/refusal";
import { seal, unseal } from "#lib/operations/seal";
import { problemOfUrl } from "#lib/outbound/guard";
import { queueDelivery } from "./emit";
import { WEBHOOK_EVENTS } from "./events";
import { SECRET_PREFIX } from "./send";

export type Webhook = Omit<typeof webhooks.$inferSelect, "secret">;
export type LoggedDelivery = typeof deliveries.$inferSelect;

const byId = z.object({ id: z.uuid() });
const newSecret = ({ secret }: Context): string =>
  seal(secret, SECRET_PREFIX + randomBytes(32).toString("base64"));

/** An address may hold a password or a key, which is not for the audit log. */
const subjectOf = ({ url }: Pick<Webhook, "url">): Subject => ({ title: new URL(url).host });

function refuseGone(): never {
  throw new Refusal("not-found", "This webhook has been deleted.");
}

/** Makes a webhook or, with an id, changes one. */
export const saveWebhook = defineOperation({
  input: z.object({
    id: z.uuid().optional(),
    url: z.string().trim().max(2000, "Use at most 2,000 characters.").transform(cleanText),
    events: z.array(z.enum(Object.keys(WEBHOOK_EVENTS))).min(1, "Choose at least one event."),
    types: z.array(z.string().transform(cleanText)).max(1000).default([]),
    isEnabled: z.boolean().default(true),
  }),
  permission: "administer",
  async run({ id, ...given }, context): Promise<{ id: string }> {
    const { db } = context;
    const problem = problemOfUrl(given.url, context.allowedRanges);
    if (problem) refuseInput("url", problem);
    const [saved] = await (id
      ? db.update(webhooks).set(given).where(eq(webhooks.id, id)).returning()
      : db
          .insert(webhooks)
          .values({ ...given, id: newId(), secret: newSecret(context) })
          .returning());
    await audit(context, "webhook-saved", subjectOf(given), given.events.join(", "));
    return { id: saved?.id ?? refuseGone() };
  },
});

export const renewWebhookSecret = defineOperation({
  input: byId,
  permission: "administer",
  async run({ id }, context) {
    const [webhook] = await context.db
      .update(webhooks)
      .set({ secret: newSecret(context) })
      .where(eq(webhooks.id, id))
      .returning();
    await audit(context, "webhook-saved", subjectOf(webhook ?? refuseGone()), "It has a new secret.");
  },
});

export const removeWebhook = defineOperation({
  input: byId,
  permission: "administer",
  async run({ id }, context) {
    const [webhook] = await context.db.delete(webhooks).where(eq(webhooks.id, id)).returning();
    await audit(context, "webhook-deleted", subjectOf(webhook ?? refuseGone()));
  },
});

/** Each with how many of its messages have not arrived. */
export const listWebhooks = defineQuery({
  input: z.object({}),
  permission: "administer",
  run(_input, { db }): Promise<(Webhook & { failing: number })[]> {
    const { secret, ...shown } = getTableColumns(webhooks);
    const failing = sql<number>`(select count(*)::int from ${deliveries} where webhook_id = webhooks.id and state <> 'delivered' and attempts > 0)`;
    return db
      .select({ ...shown, failing })
      .from(webhooks)
      .orderBy(webhooks.id);
  },
});

/** A webhook with its secret, and some of its log, the newest first. */
export const readWebhook = defineQuery({
  input: byId.extend({ offset: z.int().min(0).default(0), limit: z.int().min(1).max(200) }),
  permission: "administer",
  async run(
    { id, offset, limit },
    context,
  ): Promise<{ webhook: Webhook; secret: string | undefined; log: LoggedDelivery[] }> {
    const { db } = context;
    const { secret, ...webhook } =
      (await db.select().from(webhooks).where(eq(webhooks.id, id)))[0] ?? refuseGone();
    const log = await db
      .select()
      .from(deliveries)
      .where(eq(deliveries.webhook, id))
      .orderBy(desc(deliveries.id))
      .offset(offset)
      .limit(limit);
    return { webhook, log, secret: unseal(context.secret, secret) };
  },
});

/** Sends a message again now, under the same id, with a new round of attempts. */
export const resendDelivery = defineOperation({
  input: byId,
  permission: "administer",
  async run({ id }, context) {
    const [delivery] = await context.db
      .update(deliveries)
      .set({ state: "waiting", attempts: 0 })
      .where(eq(deliveries.id, id))
      .returning();
    if (!delivery) throw new Refusal("not-found", "This message is no longer in the log.");
    await queueDelivery(context, delivery);
  },
});
