import { TOTP } from "otpauth";
import { expect } from "vitest";
import { later, openClub, outcomeOf, PASSWORD } from "../../test/accounts";
import { test } from "../../test/database-test";
import { editUser, resetTwoFactor, setDisabled, setVerified, unlockUser } from "./manage/change";
import { changeEmail, changePassword, signOutEverywhere, updateProfile } from "./own-account";
import { completeVerification } from "./verification";
import { signInByProvider } from "./provider-sign-in";
import { enterCode } from "./sign-in";
import { beginTwoFactor, confirmTwoFactor } from "./two-factor";

const times = (count, make) =>
  Promise.all(Array.from({ length: count }, (_, index) => outcomeOf(make(index))));
const tally = (outcomes) =>
  Object.fromEntries(
    [...new Set(outcomes)].map((code) => [code, outcomes.filter((one) => one === code).length]),
  );

async function turnOnTwoFactor(caller) {
  const { ticket, secret } = await beginTwoFactor(caller, {});
  const totp = new TOTP({ secret });
  return {
    totp,
    codes: await confirmTwoFactor(caller, { ticket, code: totp.generate(), currentPassword: PASSWORD }),
  };
}

test("names are unique in an area whatever their case and form, and sign in to no other", async ({
  author,
}) => {
  const { add, enter, actorOf, visitor } = await openClub(author);
  const zoe = await add("Zoë", { email: "ΟΔΟΣ@example.org", loginName: "Straße.é" });
  for (const login of ["οδοσ@EXAMPLE.org", "οδος＠example.org", " STRASSE.E\u0301", "ＳＴＲＡẞＥ.É"]) {
    expect((await enter(login)).id).toBe(zoe.id);
  }
  await expect(add("X", { email: "οδοσ@example.org" })).rejects.toThrow("Another account has this email");
  await expect(add("X", { loginName: "strasse\u200b.É" })).rejects.toThrow(
    "Another account has this login name",
  );
  await expect(add("X", { loginName: "mia＠example.org" })).rejects.toThrow("Use letters");
  expect(tally(await times(4, () => add("Twin")))).toEqual({ done: 1, "in-use": 3 });

  expect(await outcomeOf(enter("mia", PASSWORD, visitor, "other"))).toBe("wrong-credentials");
  expect(await actorOf(await enter("mia"), "other")).toBeUndefined();
  await expect(add("Mia", { area: "other" })).resolves.toMatchObject({ email: "mia@example.org" });
  expect(await outcomeOf(enter("mia\0\ud800@x", "\0"))).toBe("wrong-credentials");
});

test("simultaneous guesses lock an account after five, and an unknown one in the same words", async ({
  author,
}) => {
  const { enter, root, visitor, who } = await openClub(author);
  const from = (index) => ({ ...visitor, address: `198.51.100.${index}` });
  for (const login of ["mia", "nobody"]) {
    expect(tally(await times(12, (index) => enter(login, "guess", from(index))))).toEqual({
      "wrong-credentials": 5,
      "rate-limit-exceeded": 7,
    });
    await expect(enter(login)).rejects.toThrow("There have been too many attempts. Try again in 15 minutes.");
  }
  await unlockUser(root, who);
  expect(await outcomeOf(enter("mia"))).toBe("done");
});

test("an address is locked out by its failures alone, with its IPv6 network, until the time is over", async ({
  author,
  pool,
}) => {
  const { enter, visitor } = await openClub(author, { signIn: { addressLimit: { count: 3, seconds: 60 } } });
  const tryFrom = (address, login) => outcomeOf(enter(login, PASSWORD, { ...visitor, address }));
  const outcomes = [];
  for (const [index, login] of ["mia", "a", "mia", "b", "mia", "c", "mia"].entries())
    outcomes.push(await tryFrom(`2001:db8::${index}`, login));
  expect(outcomes.slice(4)).toEqual(["done", "wrong-credentials", "rate-limit-exceeded"]);
  expect(await tryFrom("2001:db8:0:1::1", "mia")).toBe("done");
  await pool.query("update footlight.rate_limits set expire = expire - 61000");
  expect(await tryFrom("2001:db8::1", "mia")).toBe("done");
});

test("zero or less switches a lock-out off", async ({ author }) => {
  const { enter } = await openClub(author, {
    signIn: { accountLimit: { count: 0, seconds: 60 }, addressLimit: { count: 1, seconds: -1 } },
  });
  expect(tally(await times(7, () => enter("mia", "guess")))).toEqual({ "wrong-credentials": 7 });
});

test("only the right password shows that an account is not verified, or disabled", async ({ author }) => {
  const { enter, root, who, actorOf } = await openClub(author, { verification: { isRequired: true } });
  const both = async () => [await outcomeOf(enter("mia", "guess")), await outcomeOf(enter("mia"))];
  expect(await both()).toEqual(["wrong-credentials", "not-verified"]);
  await setVerified(root, { ...who, isVerified: true });
  expect(await both()).toEqual(["wrong-credentials", "done"]);
  const claim = await enter("mia");
  await setVerified(root, { ...who, isVerified: false });
  expect(await actorOf(claim)).toBeUndefined();
  await setDisabled(root, { ...who, isDisabled: true });
  expect(await both()).toEqual(["wrong-credentials", "disabled"]);
});

const confirmed = { currentPassword: PASSWORD };

test.for([
  ["a new password", true, (own) => changePassword(own, { ...confirmed, password: "salt in the curtains" })],
  ["asking for a new email", false, (own) => changeEmail(own, { ...confirmed, email: "mia@example.net" })],
  [
    "a new email",
    true,
    async (own, { visitor, token }) => {
      await changeEmail(own, { ...confirmed, email: "mia@example.net" });
      await completeVerification(visitor, await token("Verify"));
    },
  ],
  ["a new role", true, (_own, { root, who }) => editUser(root, { ...who, roles: ["club:patron"] })],
  ["two-factor", true, turnOnTwoFactor],
  ["signing out everywhere", true, (own) => signOutEverywhere(own, {})],
  [
    "disabling and enabling",
    true,
    async (_own, { root, who }) => {
      for (const isDisabled of [true, false]) await setDisabled(root, { ...who, isDisabled });
    },
  ],
  ["a new name", false, (own) => updateProfile(own, { name: "Mia M." })],
  [
    "the same roles",
    false,
    (_own, { root, who, mia }) => editUser(root, { ...who, roles: [], email: mia.email }),
  ],
])("%s ends sign-ins and open tokens: %s", async ([, ends, change], { author }) => {
  const club = await openClub(author);
  const claim = await club.enter("mia");
  const own = await club.as(club.mia);
  await club.api(club.visitor, ({ recovery }) => recovery.start("mia"));
  const { token } = await club.token("Choose");
  await change(own, club);
  expect((await club.actorOf(claim)) === undefined).toBe(ends);
  expect(
    (await outcomeOf(club.api(club.visitor, ({ recovery }) => recovery.validate(token)))) !== "done",
  ).toBe(ends);
});

test("each code works once even under a race, is stored unreadably, and guessing locks the account", async ({
  author,
  pool,
}) => {
  const { as, mia, enter, actorOf, visitor, root, who } = await openClub(author);
  const { totp, codes } = await turnOnTwoFactor(await as(mia));
  const stored = JSON.stringify((await pool.query("table footlight.users")).rows);
  for (const secret of [totp.secret.base32, codes[0], codes[0].replaceAll("-", "")])
    expect(stored).not.toContain(secret);

  const claim = await enter("mia");
  expect(await actorOf(claim)).toBeUndefined();
  const give = (code) => enterCode(later(visitor, 60), { area: "club", claim, code });
  for (const code of [totp.generate({ timestamp: Date.now() + 60_000 }), codes[0].toUpperCase()]) {
    expect(tally(await times(2, () => give(code)))).toEqual({ done: 1, "wrong-credentials": 1 });
  }
  await unlockUser(root, who);
  for (let round = 0; round < 5; round++) await enter("mia").then(() => outcomeOf(give("wrong")));
  expect(await outcomeOf(give(codes[1]))).toBe("rate-limit-exceeded");
  await resetTwoFactor(root, who);
  expect(await outcomeOf(give(codes[1]))).toBe("unauthenticated");
});

test("an area of providers alone takes no password, and admits only the invited", async ({ author }) => {
  const providers = [{ id: "id", name: "ID", issuer: "https://id.test", clientId: "a", clientSecret: "b" }];
  const { root, visitor, enter, add, api } = await openClub(author, {
    providers,
    passwords: false,
    registration: undefined,
  });
  const vouch = (email, caller = root) =>
    signInByProvider(caller, {
      area: "club",
      issuer: "https://id.test",
      subject: email,
      email,
      isEmailVerified: true,
    });
  const invited = await add("Ivy", { password: undefined });
  expect((await vouch(invited.email)).id).toBe(invited.id);
  expect(
    await Promise.all(
      [
        enter("mia"),
        api(visitor, ({ recovery }) => recovery.start("mia")),
        vouch("stranger@example.org"),
        // Whoever made this account has not shown that the address is theirs.
        vouch("mia@example.org"),
        vouch(invited.email, visitor),
      ].map(outcomeOf),
    ),
  ).toEqual(["forbidden", "forbidden", "forbidden", "in-use", "unauthenticated"]);
});
