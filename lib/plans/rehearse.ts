import { setTimeout as sleep } from "node:timers/promises";
import { permitReach } from "#lib/access/permit";
import { lockTree } from "#lib/content/tree";
import { authorize } from "#lib/operations/actor";
import type { Caller } from "#lib/operations/operation";
import type { Scope } from "#lib/operations/scope";
import { inTransaction } from "#lib/operations/transaction";
import { lockStages } from "#lib/publishing/record-release";
import { applyRelease } from "#lib/publishing/release";
import { changesOn, getPlan, itemsOf, versionsOf } from "./plan";

/** Publishing waits for a rehearsal, so a page that never finishes must not keep it open. */
const LONGEST_MS = 10_000;

/**
 * The stage as it will be after a plan. The release is really applied, in a transaction that nobody else sees and
 * that is rolled back when `ended` resolves. So every query, a site's own SQL too, gives what it will give then.
 */
export function rehearse(caller: Caller, id: string, ended: Promise<unknown>): Promise<Scope> {
  authorize(caller.actor, "read");
  return new Promise((resolve, reject) => {
    inTransaction({ ...caller, now: new Date() }, async (context) => {
      await lockTree(context);
      const plan = await getPlan(context, id);
      await lockStages(context);
      await permitReach(context, "read", await itemsOf(context, plan));
      if (plan.state !== "done") {
        await applyRelease(
          context,
          plan.stage,
          await changesOn(context, plan, await versionsOf(context, plan), plan.stage),
        );
      }
      resolve({ ...context, stage: plan.stage });
      await Promise.race([ended, sleep(LONGEST_MS, undefined, { ref: false })]);
      throw new Error("The rehearsal is over.");
    }).catch(reject);
  });
}
