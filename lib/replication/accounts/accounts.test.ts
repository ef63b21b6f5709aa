import { defineArea, field } from "footlight";
import { TOTP } from "otpauth";
import { expect } from "vitest";
import { newId } from "#lib/content/ids";
import { bodyOf, deliverMail } from "#lib/mail/deliver";
import { openMailer } from "#lib/mail/mailer";
import { nobody } from "#lib/operations/actor";
import { actorFor } from "#lib/users/identify";
import { createUser } from "#lib/users/manage/add";
import { editUser, setDisabled, unlockUser } from "#lib/users/manage/change";
import {
  changeEmail,
  changePassword,
  deleteOwnAccount,
  readOwnAccount,
  updateProfile,
} from "#lib/users/own-account";
import { register } from "#lib/users/register";
import { enterCode, signIn } from "#lib/users/sign-in";
import { beginTwoFactor, confirmTwoFactor } from "#lib/users/two-factor";
import { completeVerification } from "#lib/users/verification";
import { outcomeOf, PASSWORD } from "../../../test/accounts";
import { dumpOf } from "../../../test/copies";
import { addAuthor } from "../../../test/desk";
import { modelWith } from "../../../test/model";
import { linkIn, startSmtp } from "../../../test/smtp";
import { test as base } from "../../../test/stages";
import { post } from "../instance/outbox";
import { readAccount } from "./parcel";

const club = defineArea("club", {
  roles: { member: {}, patron: {} },
  registration: { role: "member" },
  signIn: { accountLimit: { count: 2, seconds: 600 } },
  profile: { town: field.text(), seat: field.text() },
});
const model = modelWith({ areas: [club] });
const NEW_PASSWORD = "the tide is on the turn";

const visitor = ({ caller }) => ({ ...caller, actor: nobody });
const join = (server, name, more = {}) =>
  register(visitor(server), { area: "club", name, email: "mia@example.org", password: PASSWORD, ...more });
const enter = (server, password = PASSWORD) =>
  signIn(visitor(server), { area: "club", login: "mia@example.org", password });
const actorOn = ({ caller }, claim) => actorFor(caller.db, model.areas.get("club"), claim);
const as = async (server, claim) => ({ ...server.caller, actor: await actorOn(server, claim) });

/** Asks for a new address, and gives the token that was mailed to it. */
async function askFor(server, claim, email) {
  await changeEmail(await as(server, claim), { email, currentPassword: PASSWORD });
  const { rows } = await server.caller.pool.query("select * from footlight.mails where recipient = $1", [
    email,
  ]);
  return { area: "club", token: new URL(linkIn(bodyOf(server.caller, rows[0]))).searchParams.get("t") };
}
const moveTo = async (server, claim, email) =>
  completeVerification(visitor(server), await askFor(server, claim, email));

const test = base.extend({
  async two({ stages }, provide) {
    const cluster = await stages({ live: ["a", "b"] }, { model });
    await cluster.level();
    /** Writes on both instances while they are cut off, and lets those of "a" arrive first. */
    async function apart(work) {
      for (const key of ["a", "b"]) cluster[key].cut();
      await work();
      for (const key of ["a", "b"]) await cluster.mend(key).then(() => cluster.level(key));
      await settle();
    }
    async function settle() {
      await cluster.level().then(() => cluster.level());
      for (const key of ["a", "b"]) await cluster.expectEqual(key);
    }
    await provide({ ...cluster, apart, settle });
  },
});

test("a member registers on one instance, gets the mail from the author, and verifies and signs in on another", async ({
  two: { a, b, root, settle },
  pool,
}) => {
  await addAuthor(pool, { id: newId(), name: "Ada", email: "ada@example.org", roles: [] }, PASSWORD);
  const claim = await join(a, "Mia");
  await deliverMail(a.caller, (await a.pool.query("select id from footlight.mails")).rows[0].id);
  await settle();
  const smtp = await startSmtp();
  const [mail] = (await pool.query("select * from footlight.mails")).rows;
  expect(bodyOf(root, mail).text).toContain("Verify my address");
  await deliverMail({ ...root, mailer: openMailer(smtp) }, mail.id).finally(smtp.stop);
  const given = { area: "club", token: new URL(linkIn(smtp.received[0])).searchParams.get("t") };

  await completeVerification(visitor(b), given);
  expect(await actorOn(b, claim)).toMatchObject({ name: "Mia", roles: ["club", "club:member"] });
  expect(await enter(b)).toEqual(claim);
  await settle();
  expect(await outcomeOf(completeVerification(visitor(a), given))).toBe("already-complete");
  expect([a.caller.secret === b.caller.secret, a.caller.secret === root.secret]).toEqual([true, false]);
  expect(await dumpOf(b.pool)).not.toMatch(/ada@|admin:editor/);
  const { rows } = await pool.query(
    "select event, detail from footlight.audit where event in ('account-created', 'verified') order by id",
  );
  expect(rows).toEqual([
    { event: "account-created", detail: "On live/a." },
    { event: "verified", detail: "By the link in a mail. On live/b." },
  ]);
});

test("of two registrations of one address the first to arrive stands everywhere, and the other is kept and never merged", async ({
  two: { a, b, apart, clashes },
  pool,
}) => {
  let loser;
  await apart(async () => {
    loser = await join(b, "Second", { email: "MIA@example.org", password: NEW_PASSWORD });
    await updateProfile(await as(b, loser), { profile: { town: "Leeds" } });
    await join(a, "First");
  });
  expect([
    await outcomeOf(enter(b)),
    await outcomeOf(enter(b, NEW_PASSWORD)),
    await actorOn(b, loser),
  ]).toEqual(["done", "wrong-credentials", undefined]);
  expect((await pool.query("select name, profile ->> 'town' as town from footlight.users")).rows).toEqual([
    { name: "First", town: "" },
  ]);
  const kept = await clashes();
  expect(kept).toMatchObject([
    { title: "Second (MIA@example.org)", lost: expect.arrayContaining([["Town", "Leeds"]]) },
  ]);
  expect(JSON.stringify(kept)).not.toContain("argon2");
  expect((await pool.query("select subject from footlight.mails")).rows).toMatchObject([
    { subject: expect.stringContaining("You have an account already") },
  ]);
});

test("a login name or a new address that is taken twice stays with the first, and both accounts go on", async ({
  two: { a, b, apart, clashes },
  pool,
}) => {
  let claims;
  await apart(
    async () =>
      (claims = [
        await join(a, "Mia", { loginName: "m" }),
        await join(b, "Max", { loginName: "M", email: "max@example.org" }),
      ]),
  );
  await apart(async () => {
    for (const [index, server] of [a, b].entries()) await moveTo(server, claims[index], "new@example.org");
  });
  expect(
    (await pool.query("select name, login_name, email from footlight.users order by name")).rows,
  ).toEqual([
    { name: "Max", login_name: null, email: "max@example.org" },
    { name: "Mia", login_name: "m", email: "new@example.org" },
  ]);
  expect((await clashes()).map(({ lost }) => lost)).toEqual([
    [["Login name", "M"]],
    [["Email", "new@example.org"]],
  ]);
});

test("an address that is pending on one instance is corrected and verified on another", async ({
  two: { a, b, settle, clashes },
  pool,
}) => {
  const claim = await join(a, "Mia");
  const mistyped = await askFor(a, claim, "mia@example.ner");
  await settle();
  expect(await readOwnAccount(await as(b, claim), {})).toMatchObject({
    email: "mia@example.org",
    pendingEmail: "mia@example.ner",
  });
  const corrected = await askFor(b, claim, "Mia@example.net");
  await settle();
  expect(await outcomeOf(completeVerification(visitor(a), mistyped))).toBe("invalidated");
  await completeVerification(visitor(a), corrected);
  await settle();
  expect((await pool.query("select email, verified_at from footlight.users")).rows).toEqual([
    { email: "Mia@example.net", verified_at: expect.any(Date) },
  ]);
  expect(await clashes()).toEqual([]);
});

test("a profile edit can't undo a new password, nor can whoever still has the old one", async ({
  two: { a, b, apart, settle, clashes },
  pool,
}) => {
  const claim = await join(a, "Mia");
  await settle();
  await apart(async () => {
    await updateProfile(await as(a, claim), { profile: { town: "Hull", seat: "A1" } });
    await changePassword(await as(a, claim), { currentPassword: PASSWORD, password: NEW_PASSWORD });
    await updateProfile(await as(b, claim), { profile: { town: "Leeds" } });
    await moveTo(b, claim, "thief@example.org");
  });
  expect((await pool.query("select email, profile from footlight.users")).rows).toEqual([
    { email: "mia@example.org", profile: { town: "Leeds", seat: "A1" } },
  ]);
  expect([
    await actorOn(b, claim),
    await outcomeOf(enter(b)),
    await outcomeOf(enter(b, NEW_PASSWORD)),
  ]).toEqual([undefined, "wrong-credentials", "done"]);
  expect((await clashes()).map(({ lost }) => lost)).toEqual([
    [["Town", "Hull"]],
    [["Email", "thief@example.org"]],
  ]);
});

test("roles, disabling and unlocking come from the author, and an instance can give none of them", async ({
  two: { a, b, root, settle, clashes },
  pool,
}) => {
  const { id } = await join(a, "Mia");
  const who = { area: "club", id };
  await settle();
  const refusals = [
    editUser(a.caller, { ...who, roles: ["club:patron"] }),
    setDisabled(a.caller, { ...who, isDisabled: true }),
    createUser(a.caller, { area: "admin", name: "Eve", email: "eve@example.org", password: PASSWORD }),
  ];
  expect(await Promise.all(refusals.map(outcomeOf))).toEqual(["forbidden", "forbidden", "forbidden"]);

  const ada = { id: newId(), name: "Ada", email: "ada@example.org", roles: ["admin:administrator"] };
  await addAuthor(pool, ada);
  const mia = await readAccount(a.caller, id);
  const forge = (subject, before, changes) =>
    post(a.caller.db, subject, { kind: "account", before, after: changes && { ...mia, ...changes } });
  await forge(id, mia, { roles: ["club:patron"] });
  await forge(newId(), null, { email: "new@example.org", roles: ["admin:administrator"], tokens: [] });
  await forge(newId(), null, { area: "admin" });
  await forge(ada.id, mia, { name: "Eve" });
  await forge(ada.id, mia, null);
  await settle();
  expect((await pool.query("select name, area, roles from footlight.users order by email")).rows).toEqual([
    { name: "Ada", area: "admin", roles: ["admin:administrator"] },
    ...Array(2).fill({ name: "Mia", area: "club", roles: ["club:member"] }),
  ]);
  expect(await clashes()).toHaveLength(5);

  for (const password of ["wrong", "wrong"]) await outcomeOf(enter(b, password));
  expect(await outcomeOf(enter(b))).toBe("rate-limit-exceeded");
  await unlockUser(root, who);
  await editUser(root, { ...who, roles: ["club:patron"] });
  await settle();
  await expect.poll(() => b.count("rate_limits where key like '%account%'")).toBe(0);
  const claim = await enter(b);
  expect((await actorOn(b, claim)).roles).toContain("club:patron");
  await setDisabled(root, { ...who, isDisabled: true });
  await settle();
  expect([await actorOn(b, claim), await outcomeOf(enter(a))]).toEqual([undefined, "disabled"]);
});

test("a second factor from one instance works on another, once, and is plain in no database", async ({
  two: { a, b, settle },
  pool,
}) => {
  const mia = await as(a, await join(a, "Mia"));
  const { ticket, secret } = await beginTwoFactor(mia, {});
  const codeOf = (steps) => new TOTP({ secret }).generate({ timestamp: Date.now() + steps * 30_000 });
  const [recovery] = await confirmTwoFactor(mia, { ticket, code: codeOf(0), currentPassword: PASSWORD });
  expect(await dumpOf(a.pool)).not.toContain(secret);
  await settle();
  const withCode = async (server, code) =>
    outcomeOf(enterCode(visitor(server), { area: "club", code, claim: await enter(server) }));
  const code = codeOf(1);
  expect([await withCode(b, code), await withCode(b, recovery)]).toEqual(["done", "done"]);
  await settle();
  expect([await withCode(a, code), await withCode(a, recovery)]).toEqual([
    "wrong-credentials",
    "wrong-credentials",
  ]);
  for (const one of [pool, a.pool, b.pool]) expect(await dumpOf(one)).not.toContain(secret);
});

test("a deleted account is gone everywhere, and a change that was under way does not bring it back", async ({
  two: { a, b, apart, settle },
  pool,
}) => {
  const claim = await join(a, "Mia");
  await settle();
  await apart(async () => {
    await deleteOwnAccount(await as(a, claim), { currentPassword: PASSWORD });
    await updateProfile(await as(b, claim), { name: "Mia Two" });
  });
  for (const one of [pool, a.pool, b.pool]) expect(await dumpOf(one)).not.toMatch(/Mia|mia@/);
});
