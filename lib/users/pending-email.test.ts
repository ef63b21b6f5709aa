import { expect } from "vitest";
import { later, openClub, outcomeOf, PASSWORD } from "../../test/accounts";
import { test } from "../../test/database-test";
import { completeVerification } from "./verification";

async function withPending(author, email) {
  const club = await openClub(author, { verification: { isRequired: true } });
  const own = await club.as(await club.add("Noor", { isVerified: true }));
  const asNoor = (work) => club.api(own, work);
  const change = async (to) => {
    await asNoor((accounts) => accounts.changeEmail({ email: to, currentPassword: PASSWORD }));
    return club.token("Verify");
  };
  const link = await change(email);
  return { ...club, own, asNoor, change, link, current: () => asNoor((accounts) => accounts.current()) };
}

test("the old address holds until the new one is verified, and then gets a notice", async ({ author }) => {
  const { enter, visitor, link, current, mails, asNoor } = await withPending(author, "Noor@example.net");
  const entries = async () => [
    await outcomeOf(enter("noor@example.org")),
    await outcomeOf(enter("noor@example.net")),
  ];
  expect(await entries()).toEqual(["done", "wrong-credentials"]);
  expect(await current()).toMatchObject({
    email: "noor@example.org",
    isVerified: true,
    pendingEmail: "Noor@example.net",
  });
  expect((await asNoor(({ verification }) => verification.validate(link.token))).email).toBe(
    "Noor@example.net",
  );

  await completeVerification(visitor, link);
  expect(await entries()).toEqual(["wrong-credentials", "done"]);
  expect(await current()).toMatchObject({ email: "Noor@example.net", isVerified: true, pendingEmail: null });
  expect((await mails()).map(({ recipient, subject }) => `${recipient} ${subject.split(" · ")[0]}`)).toEqual([
    "Noor@example.net Verify your email address",
    "noor@example.org Your email address was changed",
  ]);
});

test("correcting or cancelling a pending address ends its link", async ({ author }) => {
  const { visitor, link, change, current, asNoor, mails } = await withPending(author, "noor@example.ner");
  const corrected = await change("noor@example.net");
  expect(await outcomeOf(completeVerification(visitor, link))).toBe("invalidated");
  await asNoor(({ verification }) => verification.start());
  expect((await mails()).slice(1).map(({ recipient }) => recipient)).toEqual([
    "noor@example.net",
    "noor@example.net",
  ]);

  await asNoor((accounts) => accounts.cancelEmailChange());
  expect(await outcomeOf(completeVerification(visitor, corrected))).toBe("invalidated");
  expect(await current()).toMatchObject({ email: "noor@example.org", pendingEmail: null });
});

test("an address is no longer pending once its link has expired, or the password has changed", async ({
  author,
}) => {
  const { api, own, asNoor, current, visitor, link } = await withPending(author, "noor@example.net");
  expect((await api(later(own, 8 * 86_400), (accounts) => accounts.current())).pendingEmail).toBeNull();
  await asNoor((accounts) =>
    accounts.changePassword({ currentPassword: PASSWORD, password: "salt in the curtains" }),
  );
  expect((await current()).pendingEmail).toBeNull();
  expect(await outcomeOf(completeVerification(visitor, link))).toBe("invalidated");
});

test("a pending address reserves nothing, and one that is taken is refused", async ({ author }) => {
  const { add, visitor, link, change, current } = await withPending(author, "zoe@example.org");
  expect(await outcomeOf(change("MIA@example.org"))).toBe("in-use");
  await add("Zoe");
  expect(await outcomeOf(completeVerification(visitor, link))).toBe("in-use");
  expect((await current()).email).toBe("noor@example.org");
});
