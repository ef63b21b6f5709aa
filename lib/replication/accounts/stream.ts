import { and, gt, lte, sql } from "drizzle-orm";
import { isAnyOf } from "#db/database";
import { users } from "#db/schema/users";
import { hashOf } from "#lib/content/hash";
import { idsOf } from "#lib/content/point-heads";
import type { Stream } from "../stream";
import { understood } from "../wire/protocol";
import { applyAccounts } from "./apply";
import { type AccountParcel, accountParcel, isMember, readAccounts, sealed } from "./parcel";
import { ACCOUNT_LOG } from "./track";

/** The members' accounts, which are the same on every stage. */
export const accountStream: Stream<AccountParcel> = {
  name: "accounts",
  logOf: () => ACCOUNT_LOG,
  async digests(caller, _stage, { after, upTo, limit }) {
    const found = await caller.db
      .select({ id: users.id })
      .from(users)
      .where(and(isMember, gt(users.id, after), lte(users.id, upTo)))
      .orderBy(users.id)
      .limit(limit);
    const accounts = await readAccounts(caller, idsOf(found));
    return found.map(({ id }) => [id, hashOf(accounts.get(id))]);
  },
  async weigh({ db }, _stage, ids) {
    const bytes = sql<number>`octet_length(${users.profile}::text)`;
    const rows = await db.select({ id: users.id, bytes }).from(users).where(isAnyOf(users.id, ids));
    return new Map(rows.map((row) => [row.id, row.bytes]));
  },
  pack: (caller, _stage, ids) => readAccounts(caller, ids),
  fileOf: () => undefined,
  unpack: (caller, parcel) => sealed(caller, understood(accountParcel, parcel)),
  apply: applyAccounts,
};
