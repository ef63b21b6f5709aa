import { expect } from "vitest";
import { later, openClub, outcomeOf, PASSWORD } from "../../test/accounts";
import { test } from "../../test/database-test";
import { linkIn } from "../../test/smtp";
import { acceptInvitation } from "./invitation";
import { inviteUser } from "./manage/add";
import { editUser, signOutUser } from "./manage/change";
import { readAccount } from "./manage/read";
import { completeRecovery, startRecovery } from "./recovery";
import { tidyAccounts } from "./tidy";
import { completeVerification, startVerification } from "./verification";

const HOUR = 3600;
const DAY = 24 * HOUR;
const mia = { area: "club", login: "mia" };
const password = "salt in the curtains";

const FLOWS = [
  {
    flow: "verification",
    subject: "Verify",
    life: 7 * DAY,
    start: startVerification,
    complete: completeVerification,
  },
  { flow: "recovery", subject: "Choose", life: 16 * HOUR, start: startRecovery, complete: completeRecovery },
];

test.for(FLOWS)(
  "a $flow token is stored as a hash, lasts its time, and works once under a race",
  async ({ flow, subject, life, start, complete }, { author, pool }) => {
    const { visitor, token, api } = await openClub(author);
    await start(visitor, mia);
    const given = { ...(await token(subject)), password };
    const { rows } = await pool.query(
      "select (select json_agg(t) from footlight.tokens t) a, (select json_agg(m) from footlight.mails m) b",
    );
    expect(JSON.stringify(rows)).not.toContain(given.token);

    expect(
      await api(later(visitor, life - 60), (accounts) => accounts[flow].validate(given.token)),
    ).toMatchObject({ name: "Mia", isVerified: false });
    expect(await outcomeOf(complete(later(visitor, life + 1), given))).toBe("expired");
    expect(await outcomeOf(complete(visitor, { ...given, area: "other" }))).toBe("not-found");
    expect(await outcomeOf(acceptInvitation(visitor, given))).toBe("not-found");
    const raced = await Promise.all([1, 2, 3, 4].map(() => outcomeOf(complete(visitor, given))));
    expect(raced.sort()).toEqual(["already-complete", "already-complete", "already-complete", "done"]);
  },
);

test.for(FLOWS)(
  "a $flow token fails by the email before the stamp, and then has no effect",
  async ({ subject, start, complete }, { author }) => {
    const { visitor, root, who, token, enter } = await openClub(author);
    await start(visitor, mia);
    const given = { ...(await token(subject)), password };
    await signOutUser(root, who);
    expect(await outcomeOf(complete(visitor, given))).toBe("invalidated");
    await editUser(root, { ...who, email: "mia@example.net" });
    expect(await outcomeOf(complete(visitor, given))).toBe("email-mismatch");
    expect((await readAccount(root, who)).isVerified).toBe(false);
    expect(await outcomeOf(enter("mia"))).toBe("done");
  },
);

test.for(FLOWS)(
  "an address starts $flow 16 times, and learns nothing about accounts",
  async ({ start }, { author }) => {
    const { visitor, mails } = await openClub(author);
    for (let count = 0; count < 16; count++)
      expect(await start(visitor, { ...mia, login: count < 2 ? "mia" : "nobody" })).toBeUndefined();
    for (const login of ["mia", "nobody"])
      await expect(start(visitor, { ...mia, login })).rejects.toMatchObject({
        code: "rate-limit-exceeded",
        message: expect.stringContaining("24 hours"),
      });
    await start({ ...visitor, address: "192.0.2.2" }, mia);
    expect(await mails()).toHaveLength(3);
  },
);

test("an area sets its own expiry, limit and address, and links ignore the request's origin", async ({
  author,
}) => {
  const { visitor, mails, token } = await openClub(author, {
    verification: { expirySeconds: 0, limit: { count: -1, seconds: 1 } },
    urls: { verify: "/join?step=2&t=old#form", recover: "https://app.test/reset" },
  });
  const caller = { ...visitor, root: { origin: "https://from-the-host-header.test", basePath: "/cms" } };
  for (let count = 0; count < 17; count++) await startVerification(caller, mia);
  await startRecovery(caller, mia);
  expect((await mails()).slice(-2).map(linkIn)).toEqual([
    expect.stringMatching(/^https:\/\/own\.test\/cms\/join\?step=2&t=[\w-]{43}#form$/),
    expect.stringMatching(/^https:\/\/app\.test\/reset\?t=[\w-]{43}$/),
  ]);
  expect(await outcomeOf(completeVerification(later(visitor, 3650 * DAY), await token("Verify")))).toBe(
    "done",
  );
});

test("asking for recovery waits at least its delay, with and without an account", async ({ author }) => {
  const { visitor } = await openClub(author, { recovery: {} });
  const started = Date.now();
  const waits = await Promise.all(
    ["mia", "nobody"].map((login) =>
      startRecovery(visitor, { ...mia, login }).then(() => Date.now() - started),
    ),
  );
  expect(Math.min(...waits)).toBeGreaterThanOrEqual(1499);
});

test("a sign-in ends a recovery, a weak password uses nothing up, and a new one unlocks and sends a notice", async ({
  author,
}) => {
  const { visitor, token, enter, mails } = await openClub(author);
  await startRecovery(visitor, mia);
  const first = await token("Choose");
  await enter("mia");
  expect(await outcomeOf(completeRecovery(visitor, { ...first, password }))).toBe("invalidated");

  for (let tries = 0; tries < 6; tries++) await outcomeOf(enter("mia", "guess"));
  await startRecovery(visitor, mia);
  const second = await token("Choose");
  await startRecovery(visitor, mia);
  const third = await token("Choose");
  expect(await outcomeOf(completeRecovery(visitor, { ...second, password: "short" }))).toBe("invalid");
  await completeRecovery(visitor, { ...second, password });
  expect(await outcomeOf(completeRecovery(visitor, { ...third, password: PASSWORD }))).toBe("invalidated");
  expect(await outcomeOf(enter("mia", password))).toBe("done");
  expect((await mails()).at(-1).subject).toMatch(/^Your password was changed/);
});

test("the job clears tokens that ended a month ago, and keeps those that still work", async ({
  author,
  pool,
}) => {
  const { visitor, root, who, token } = await openClub(author, {
    verification: { expirySeconds: 0 },
    invitation: { expirySeconds: 0 },
  });
  await startRecovery(visitor, mia);
  await startVerification(visitor, mia);
  await signOutUser(root, who);
  await inviteUser(root, { area: "club", name: "Ivy", email: "ivy@example.org" });
  const invitation = await token("You are invited");
  const purposes = async () =>
    (await pool.query("select purpose from footlight.tokens order by 1")).rows.map(({ purpose }) => purpose);
  await tidyAccounts(later(root, DAY));
  expect(await purposes()).toEqual(["invitation", "recover", "verify"]);
  await tidyAccounts(later(root, 32 * DAY));
  expect(await purposes()).toEqual(["invitation"]);
  expect(
    (await pool.query("select from footlight.rate_limits union all select from footlight.mails")).rowCount,
  ).toBe(0);
  expect(await outcomeOf(acceptInvitation(visitor, { ...invitation, password }))).toBe("done");
});
