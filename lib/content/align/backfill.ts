import { and, not, sql } from "drizzle-orm";
import { heads, typeStates } from "#db/schema/content";
import { releaseItems } from "#db/schema/releases";
import { reviewItems, reviews } from "#db/schema/review";
import { groupsOf } from "#lib/model/entry-type";
import { typeNamed } from "#lib/model/model";
import type { Caller, Context } from "#lib/operations/operation";
import { isRefusal } from "#lib/operations/refusal";
import { inTransaction } from "#lib/operations/transaction";
import { lockStages } from "#lib/publishing/record-release";
import { applyRelease } from "#lib/publishing/release";
import { DRAFT, LIVE, stagesBackTo } from "#lib/publishing/stages";
import { lacksComputed } from "../compute";
import { fillComputed } from "../fill-computed";
import { areOn, type Head } from "../heads";
import type { Version } from "../point-heads";
import { lockTree } from "../tree";

const BATCH = 200;

/** A handler that waits in vain for another system must not hold up the start for every entry in turn. */
const MOST_FAILING_MS = 15_000;

/** It has not been live yet, and a new revision would cost it its approval. It gets its values when it is published. */
const isUnderReview = sql`(exists (
  select from ${reviewItems} item join ${reviews} review on review.id = item.review_id
  where item.revision_id = heads.revision_id and review.state in ('waiting', 'approved'))
  and not exists (
    select from ${releaseItems} item
    where item.stage = ${LIVE} and item.entry_id = heads.entry_id and item.to_revision_id = heads.revision_id))`;

interface Failures {
  readonly messages: string[];
  milliseconds: number;
}

/**
 * On the author, after `alignWithModel`: works out the computed fields that stored entries lack. Each stage's own
 * version is the base, so no pending text is published. Failures are logged, and tried again at the next start.
 */
export async function backfillComputed(caller: Caller): Promise<void> {
  for (const { type, withFindings: ids } of await caller.db.select().from(typeStates)) {
    const failures: Failures = { messages: [], milliseconds: 0 };
    for (let start = 0; start < ids.length && failures.milliseconds < MOST_FAILING_MS; start += BATCH) {
      await inTransaction({ ...caller, now: new Date() }, (context) =>
        fillBatch(context, ids.slice(start, start + BATCH), failures),
      ).catch((error: unknown) => noteFailure(failures, error));
    }
    const [first] = failures.messages;
    if (first) {
      caller.log.warn(
        `Some entries of the type "${type}" still lack a computed value. The first cause: ${first}`,
      );
    }
  }
}

function noteFailure({ messages }: Failures, error: unknown): void {
  if (!isRefusal(error)) throw error;
  messages.push(error.message);
}

async function fillBatch(context: Context, ids: readonly string[], failures: Failures): Promise<void> {
  await lockTree(context);
  await lockStages(context);
  for (const stage of [...stagesBackTo(context).map(({ name }) => name), DRAFT]) {
    const found = await context.db
      .select()
      .from(heads)
      .where(and(areOn(stage, ids), not(isUnderReview)));
    const put = await fillEach(context, found, failures);
    if (stage !== DRAFT)
      await applyRelease(context, stage, { put }, { name: "Computed fields were filled in" });
  }
}

async function fillEach(context: Context, found: readonly Head[], failures: Failures): Promise<Version[]> {
  const filled: Version[] = [];
  for (const head of found) {
    if (failures.milliseconds >= MOST_FAILING_MS) break;
    if (!lacksComputed(groupsOf(typeNamed(context.model, head.type), head.data))) continue;
    const began = performance.now();
    try {
      filled.push(await fillComputed(context, head));
    } catch (error) {
      noteFailure(failures, error);
      failures.milliseconds += performance.now() - began;
    }
  }
  return filled;
}
