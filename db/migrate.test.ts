import { expect, test } from "vitest";
import { nobody } from "#lib/operations/actor";
import { actorFor } from "#lib/users/identify";
import { hashPassword } from "#lib/users/passwords";
import { signIn } from "#lib/users/sign-in";
import { ada } from "../test/authors";
import { callerOn } from "../test/desk";
import { modelWith } from "../test/model";
import { migrate } from "./migrate";
import { databaseAfter } from "../test/migrations";

test("an author from before there were roles is an administrator, with the same password and session", async () => {
  const pool = await databaseAfter(2);
  await pool.query(
    `insert into footlight.users (id, area, name, email, email_key, password_hash, security_stamp, created_at)
     values ($1, 'admin', 'Ada', 'ΟΔΟΣ@example.org', 'οδος@example.org', $2, 'stamp', now())`,
    [ada.id, await hashPassword("1234567890")],
  );
  await migrate(pool);
  const caller = callerOn(pool, modelWith(), nobody);
  const claim = await signIn(caller, { area: "admin", login: "ΟΔΟΣ@example.org", password: "1234567890" });
  expect(claim).toEqual({ id: ada.id, stamp: "stamp" });
  expect((await actorFor(caller.db, caller.model.areas.get("admin"), claim)).roles).toEqual([
    "admin:administrator",
  ]);
});
