import { sql } from "drizzle-orm";
import { inBatches, lock, queryRows } from "#db/database";
import { notify } from "#db/notifications";
import { accountChanges } from "#db/schema/replication";
import { ADMIN_AREA, roleId } from "#lib/access/grants";
import { isSameJson } from "#lib/content/canonical-json";
import { newId } from "#lib/content/ids";
import type { Model } from "#lib/model/model";
import type { Caller, Context } from "#lib/operations/operation";
import { inTransaction } from "#lib/operations/transaction";
import { recordRelease, TO_SEND } from "#lib/publishing/record-release";
import { instancesOf, isInstance, refuseOnInstance } from "#lib/publishing/stages";
import { post } from "../instance/outbox";
import { type AccountParcel, lockAccount, readAccount, sealed } from "./parcel";

/** What the changes to accounts are numbered under, as if it were a stage. No stage can have this key. */
export const ACCOUNT_LOG = "-accounts";

const CHANGES_PER_RELEASE = 10_000;

/** Whatever writes to an account, its tokens, identities or acceptances does it in here, so that every server follows. */
export function changingAccount<Result>(
  outer: Context,
  { id, area }: Pick<AccountParcel, "id" | "area">,
  work: (context: Context) => Promise<Result>,
): Promise<Result> {
  if (area === ADMIN_AREA) refuseOnInstance(outer, "keep the accounts of authors");
  if (area === ADMIN_AREA || !(isInstance(outer) || instancesOf(outer).length > 0)) return work(outer);
  return inTransaction(outer, async (context) => {
    if (!isInstance(context)) return noteAccounts(context, [id]).then(() => work(context));
    await lockAccount(context.db, id);
    const before = await readAccount(context, id);
    const result = await work(context);
    const after = await readAccount(context, id);
    if (after && !mayComeFromInstance(context.model, before, after)) {
      refuseOnInstance(context, "give roles, disable accounts, or make any but those that visitors register");
    }
    if (!isSameJson(before, after)) {
      await post(
        context.db,
        id,
        { kind: "account", before: sealed(context, before), after: sealed(context, after) },
        "accounts",
      );
    }
    return result;
  });
}

/** An instance gives no role but the one that comes with registering, and disables or enables nobody. */
export function mayComeFromInstance(
  model: Model,
  before: AccountParcel | null,
  after: AccountParcel,
): boolean {
  const role = model.areas.get(after.area)?.registration?.role;
  const allowed = before ?? { roles: role && [roleId(after.area, role)], isDisabled: false };
  return isSameJson(allowed.roles, after.roles) && allowed.isDisabled === after.isDisabled;
}

/** On the author. It takes no lock, so that sign-ins don't wait for each other. */
export async function noteAccounts(caller: Caller, ids: readonly string[]): Promise<void> {
  if (ids.length === 0 || instancesOf(caller).length === 0) return;
  for (const batch of inBatches(ids))
    await caller.db.insert(accountChanges).values(batch.map((user) => ({ user })));
  await notify(caller.db, TO_SEND);
}

/** Gives the changes that have been noted their number. */
export async function numberAccountChanges(caller: Caller): Promise<void> {
  while ((await caller.db.select().from(accountChanges).limit(1)).length > 0) {
    const count = await inTransaction({ ...caller, now: new Date() }, async (context) => {
      await lock(context.db, `stage:${ACCOUNT_LOG}`);
      const taken = await queryRows<{ id: string }>(
        context.db,
        sql`delete from ${accountChanges} where ctid = any(array(select ctid from ${accountChanges} limit ${CHANGES_PER_RELEASE}))
          returning user_id as id`,
      );
      const items = [...new Set(taken.map(({ id }) => id))].map((entry) => ({
        entry,
        from: null,
        to: newId(),
      }));
      if (items.length > 0) await recordRelease(context, ACCOUNT_LOG, {}, items);
      return taken.length;
    });
    if (count < CHANGES_PER_RELEASE) return;
  }
}
