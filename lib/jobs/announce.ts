import { inBatches } from "#db/database";
import { keyOf } from "#lib/fields/relation";
import type { ContentEvent } from "#lib/model/listener";
import type { Context } from "#lib/operations/operation";
import { emit } from "#lib/webhooks/emit";
import { enqueue } from "./queue";
import { type Announcement, listenerTask } from "./tasks";

const LISTENER_ATTEMPTS = 5;

/** Queues the listeners and webhooks of a change inside its transaction: they run only if it commits, and even after a crash. */
export async function announce(
  context: Context,
  event: ContentEvent,
  stage: string,
  changed: Announcement["entries"],
  stageKey = context.topology.stages.find(({ name }) => name === stage)?.key,
): Promise<void> {
  await emit(context, `entry.${event}`, changed, { stage: stageKey ?? stage });
  for (const { key, types } of context.model.listeners.filter(({ on }) => on.includes(event))) {
    const heard = changed.filter(({ type }) => types?.map(keyOf).includes(type) ?? true);
    for (const batch of inBatches(heard)) {
      const change: Announcement = {
        event,
        stage,
        stageKey,
        entries: batch.map(({ id, type, title }) => ({ id, type, title })),
      };
      await enqueue(context, listenerTask(key), change, { attempts: LISTENER_ATTEMPTS });
    }
  }
}
