import { randomBytes } from "node:crypto";
import { desc, eq, getTableColumns, sql } from "drizzle-orm";
import { z } from "zod";
import { deliveries, webhooks } from "#db/schema/webhooks";
import { audit, type Subject } from "#lib/audit/record";
import { cleanText } from "#lib/content/clean-data";
import { newId } from "#lib/content/ids";
import { mergeForm } from "#lib/editing/merge-form";
import { type Context, defineOperation, defineQuery } from "#lib/operations/operation";
import { Refusal, refuseInput } from "#lib/operations/refusal";
import { seal, unseal } from "#lib/operations/seal";
import { problemOfUrl } from "#lib/outbound/guard";
import { historyOf, UNREADABLE_SECRET } from "./deliver";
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

const settings = z.object({
  url: z.string().trim().max(2000, "Use at most 2,000 characters.").transform(cleanText),
  events: z.array(z.enum(Object.keys(WEBHOOK_EVENTS))),
  /** Null stands for all types. */
  types: z.array(z.string().transform(cleanText)).max(1000).nullable().default(null),
  isEnabled: z.boolean().default(true),
});

type Settings = z.output<typeof settings>;

/** Makes a webhook or, with an id, changes one. With a `base`, what others have changed since is kept. */
export const saveWebhook = defineOperation({
  input: settings.extend({
    id: z.uuid().optional(),
    base: settings.extend({ events: z.array(z.string()) }).optional(),
  }),
  permission: "administer",
  async run({ id, base, ...mine }, context): Promise<{ id: string }> {
    const { db } = context;
    const wanted = id ? await mergeSettings(context, id, base, mine) : mine;
    const problem = problemOfUrl(wanted.url, context.allowedRanges);
    if (problem) refuseInput("url", problem);
    if (wanted.events.length === 0) refuseInput("events", "Choose at least one event.");
    if (wanted.types?.length === 0)
      refuseInput("types", "Choose at least one type, or switch off “Only for some types”.");
    const stored = { ...wanted, types: wanted.types ?? [] };
    const [saved] = await (id
      ? db.update(webhooks).set(stored).where(eq(webhooks.id, id)).returning()
      : db
          .insert(webhooks)
          .values({ ...stored, id: newId(), secret: newSecret(context) })
          .returning());
    await audit(context, "webhook-saved", subjectOf(stored), stored.events.join(", "));
    return { id: saved?.id ?? refuseGone() };
  },
});

async function mergeSettings(
  { db }: Context,
  id: string,
  base: Settings | undefined,
  mine: Settings,
): Promise<Settings> {
  const [row] = await db.select().from(webhooks).where(eq(webhooks.id, id)).for("update");
  const { url, events, types, isEnabled } = row ?? refuseGone();
  return mergeForm<Settings>(
    { base, mine, theirs: { url, events, types: types.length > 0 ? types : null, isEnabled } },
    { url: "Address", events: "Call it when", types: "Only for some types", isEnabled: "Switched on" },
  );
}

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
    const failing = sql<number>`(select count(*)::int from ${deliveries} where webhook_id = webhooks.id and state <> 'delivered' and attempts > 0
      and not history @> '[{"isDelivered": true}]')`;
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
    return {
      webhook,
      secret: unseal(context.secret, secret),
      log: log.map((delivery) => ({ ...delivery, history: historyOf(delivery) })),
    };
  },
});

/** Queues a message again, under the same id, for a new round of attempts. */
export const resendDelivery = defineOperation({
  input: byId,
  permission: "administer",
  async run({ id }, context) {
    const { db } = context;
    const [delivery] = await db.select().from(deliveries).where(eq(deliveries.id, id)).for("update");
    if (!delivery) throw new Refusal("not-found", "This message is no longer in the log.");
    const [webhook] = await db.select().from(webhooks).where(eq(webhooks.id, delivery.webhook));
    if (!webhook?.isEnabled)
      throw new Refusal("conflict", "Nothing was sent: the webhook is switched off. Switch it on first.");
    if (!unseal(context.secret, webhook.secret))
      throw new Refusal("conflict", `Nothing was sent. ${UNREADABLE_SECRET}`);
    await db
      .update(deliveries)
      .set({ state: "waiting", earlierAttempts: delivery.attempts, history: historyOf(delivery) })
      .where(eq(deliveries.id, id));
    await queueDelivery(context, delivery);
  },
});
