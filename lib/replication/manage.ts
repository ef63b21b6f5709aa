import { desc, eq, sql } from "drizzle-orm";
import { z } from "zod";
import { notify } from "#db/notifications";
import { clashes, replicas, transfers } from "#db/schema/replication";
import { audit } from "#lib/audit/record";
import { newId } from "#lib/content/ids";
import { system } from "#lib/operations/actor";
import { defineOperation, defineQuery } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import { TO_SEND } from "#lib/publishing/record-release";
import { instancesOf } from "#lib/publishing/stages";
import { retryKept } from "./author/collect";

/** Leaves a request for whichever process has the instance's courier. Asking again for what is asked adds no work. */
export const askOfInstance = defineOperation({
  input: z.object({
    id: z.string(),
    request: z.enum(["retry", "verify", "repair", "overwrite", "hand-back"]),
  }),
  permission: "administer",
  async run({ id, request }, context) {
    const { db, topology } = context;
    const [known] = instancesOf(context).some((one) => one.id === id)
      ? await db.select().from(replicas).where(eq(replicas.id, id)).for("update")
      : [];
    if (!known) throw new Refusal("not-found", `There is no instance "${id}".`);
    const isChoice = request === "overwrite" || request === "hand-back";
    if (request !== "retry" && topology.isPaused)
      throw new Refusal("unavailable", "All sending is paused by FOOTLIGHT_REPLICATION_PAUSED.");
    if (request !== "retry" && isChoice !== (known.state === "conflict")) {
      throw new Refusal(
        "conflict",
        isChoice
          ? `There is nothing to decide for ${id}.`
          : `Decide first what becomes of ${id}. ${known.error}`,
      );
    }
    if (known.request !== request && !(request === "retry" && known.request)) {
      await db.update(replicas).set({ request, requestId: newId() }).where(eq(replicas.id, id));
      if (isChoice)
        await audit(
          context,
          "instance-overwritten",
          { title: id },
          request === "hand-back" ? "Its members and two-way entries were kept." : undefined,
        );
    }
    await notify(db, TO_SEND);
  },
});

const page = z.object({ offset: z.int().min(0).default(0), limit: z.int().min(1).max(200) });

export type FinishedTransfer = typeof transfers.$inferSelect;

/** The newest first. */
export const listTransfers = defineQuery({
  input: page,
  permission: "administer",
  run: ({ offset, limit }, { db }): Promise<FinishedTransfer[]> =>
    db.select().from(transfers).orderBy(desc(transfers.endedAt)).offset(offset).limit(limit),
});

export type Clash = Omit<typeof clashes.$inferSelect, "write" | "subject" | "isEarly"> & {
  readonly canRetry: boolean;
};

/** The newest first. */
export const listClashes = defineQuery({
  input: page,
  permission: "administer",
  run({ offset, limit }, { db }): Promise<Clash[]> {
    const { id, replica, title, reason, lost, at } = clashes;
    return db
      .select({ id, replica, title, reason, lost, at, canRetry: sql<boolean>`${clashes.write} is not null` })
      .from(clashes)
      .orderBy(desc(id))
      .offset(offset)
      .limit(limit);
  },
});

export const countClashes = defineQuery({
  input: z.object({}),
  permission: "administer",
  run: async (_input, { db }) => db.$count(clashes),
});

/** It gives the reason if the write is still refused. It is judged as an instance's write, and not as the actor's. */
export const retryClash = defineOperation({
  input: z.object({ id: z.uuid() }),
  permission: "administer",
  async run({ id }, context) {
    const [clash] = await context.db
      .select({ id: clashes.id })
      .from(clashes)
      .where(eq(clashes.id, id))
      .for("update");
    if (!clash)
      throw new Refusal(
        "not-found",
        "This clash is no longer listed. It has been tried again or discarded since.",
      );
    return retryKept({ ...context, actor: system }, id);
  },
});

export const dismissClash = defineOperation({
  input: z.object({ id: z.uuid() }),
  permission: "administer",
  run: async ({ id }, { db }) => void (await db.delete(clashes).where(eq(clashes.id, id))),
});
