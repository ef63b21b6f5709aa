import { eq, sql } from "drizzle-orm";
import { NIL } from "uuid";
import { isAnyOf, queryRows } from "#db/database";
import { identities, users } from "#db/schema/users";
import { isSameJson } from "#lib/content/canonical-json";
import { idsOf } from "#lib/content/point-heads";
import type { Context } from "#lib/operations/operation";
import { accountCounter } from "#lib/users/attempt";
import { lockNames } from "#lib/users/store";
import { findOverStaged } from "../instance/outbox";
import { stagedIn } from "../stream";
import { mergeAccount } from "./merge";
import {
  type AccountParcel,
  accountParcel,
  type AccountWrite,
  accountWrite,
  isTaken,
  readAccount,
  sealed,
  storeAccounts,
  unsealed,
} from "./parcel";

const BATCH = 500;

const STAGED = stagedIn("accounts");

export async function applyAccounts(context: Context): Promise<void> {
  const { db, model } = context;
  // A visitor's write holds its account's row, so with these locks the outbox has all that must be made again.
  await db.execute(
    sql`select count(*) from (select from ${users} where id in (select id from ${STAGED}) for no key update) held`,
  );
  for (const area of model.areas.values()) await lockNames(context, area);
  await db.execute(sql`delete from ${users} where id in (select id from ${STAGED} where parcel is null)`);
  await freeWhatIsClaimed(context);
  for (let after: string = NIL; ;) {
    const rows = await queryRows<{ parcel: unknown }>(
      db,
      sql`select parcel from ${STAGED} where id > ${after} and parcel is not null order by id limit ${BATCH}`,
    );
    const accounts = rows.map(({ parcel }) => accountParcel.parse(parcel));
    await unlockAfterCommit(context, accounts);
    await storeAccounts(db, accounts);
    if (rows.length < BATCH) break;
    after = accounts.at(-1)?.id as string;
  }
  for await (const { subject, write } of findOverStaged(db, "accounts"))
    await replay(context, subject, accountWrite.parse(write));
}

/** An account that was made here may have what the author has given to another. It gives way until it is settled. */
async function freeWhatIsClaimed({ db }: Context): Promise<void> {
  const isOther = sql`holder.area = parcel ->> 'area' and holder.id <> staged.id`;
  await db.execute(
    sql`update ${users} holder set email_key = holder.id from ${STAGED} where ${isOther} and email_key = parcel ->> 'emailKey'`,
  );
  await db.execute(
    sql`update ${users} holder set login_key = null from ${STAGED} where ${isOther} and login_key = parcel ->> 'loginKey'`,
  );
  await db.execute(sql`
    delete from ${identities} where (area, issuer, subject) in (
      select parcel ->> 'area', issuer, subject
      from ${STAGED}, jsonb_to_recordset(parcel -> 'identities') claimed (issuer text, subject text))`);
}

/** Each instance counts failed attempts by itself, and forgets them when the author does. */
async function unlockAfterCommit(context: Context, accounts: readonly AccountParcel[]): Promise<void> {
  const arriving = new Map(accounts.map((account) => [account.id, account]));
  for (const user of await context.db
    .select()
    .from(users)
    .where(isAnyOf(users.id, idsOf(accounts)))) {
    const { unlockedAt, passwordHash } = arriving.get(user.id) ?? user;
    const area = context.model.areas.get(user.area);
    if (area && !isSameJson([unlockedAt, passwordHash], [user.unlockedAt, user.passwordHash])) {
      context.transaction?.afterCommit.push(() => accountCounter(context, area, user).clear());
    }
  }
}

/** Makes a write again, over what the author has sent without having seen it. */
async function replay(context: Context, id: string, { before, after }: AccountWrite): Promise<void> {
  const { db } = context;
  if (!after) return void (await db.delete(users).where(eq(users.id, id)));
  const arrived = await readAccount(context, id);
  if (!arrived) return;
  const merged = mergeAccount(unsealed(context, before) ?? arrived, unsealed(context, after), arrived);
  if (!(await isTaken(context, merged, "emailKey")) && !(await isTaken(context, merged, "loginKey")))
    await storeAccounts(db, [sealed(context, merged)]);
}
