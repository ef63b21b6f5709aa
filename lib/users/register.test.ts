import { defineTerms, field, richTextFromHtml } from "footlight";
import { expect } from "vitest";
import { openClub, outcomeOf, PASSWORD } from "../../test/accounts";
import { test } from "../../test/database-test";
import { deskFor } from "../../test/desk";
import { localPath } from "./urls";

const ivy = { name: "Ivy", email: "ivy@example.org", password: PASSWORD };

test("registration gives the default role alone, checks the profile, and keeps what the code no longer declares", async ({
  author,
  pool,
}) => {
  const profile = { town: field.text({ renamedFrom: "city" }), age: field.integer({ min: 16 }) };
  const { api, visitor, as } = await openClub(author, { profile });
  const register = (more) => api(visitor, (accounts) => accounts.register({ ...ivy, ...more }));
  await expect(register({ profile: { age: 9 } })).rejects.toMatchObject({
    problems: [{ path: ["profile", "age"], message: "Enter 16 or more." }],
  });
  await expect(register({ profile: { isAdmin: true } })).rejects.toThrow(
    'The profile has no field "isAdmin".',
  );
  await expect(register({ email: "ivy@example.org, eve@example.org" })).rejects.toThrow(
    "Enter an email address",
  );
  await register({ profile: { age: 30 }, roles: ["club:patron"], verifiedAt: new Date() });

  await pool.query(`update footlight.users set profile = '{"city": "Wells", "age": 30, "pet": "cat"}'`);
  const own = await as({ ...ivy, area: "club" });
  await api(own, (accounts) => accounts.updateProfile({ profile: { age: 31 } }));
  expect(await api(own, (accounts) => accounts.current())).toMatchObject({
    roles: ["club:member"],
    isVerified: false,
    profile: { town: "Wells", age: 31 },
  });
  expect(
    (await pool.query("select profile from footlight.users where name = 'Ivy'")).rows[0].profile.pet,
  ).toBe("cat");
});

test("where verification is required, a taken address gets the same answer, and its owner a mail", async ({
  author,
}) => {
  const { api, visitor, mails, mia, enter } = await openClub(author, {
    verification: { isRequired: true },
    registration: { role: "member", limit: { count: 2, seconds: 60 } },
  });
  const register = (email) =>
    api(visitor, (accounts) => accounts.register({ ...ivy, email, password: "salt in the curtains" }));
  for (const email of [ivy.email, mia.email]) expect(await register(email)).toBe("needs-verification");
  expect((await mails()).map(({ recipient, subject }) => `${recipient} ${subject}`)).toEqual([
    "ivy@example.org Verify your email address · own.test · Club",
    "mia@example.org You have an account already · own.test · Club",
  ]);
  expect(await outcomeOf(enter("mia", "salt in the curtains"))).toBe("wrong-credentials");
  expect(await outcomeOf(register("third@example.org"))).toBe("rate-limit-exceeded");
});

test("only the published version of the terms is accepted, and until then a user has no rights", async ({
  author,
}) => {
  const { api, visitor, root, as, mia } = await openClub(author, { terms: defineTerms("rules") });
  expect((await as(mia)).actor.hold).toBeUndefined();
  const desk = deskFor(root);
  await desk.publish(await desk.add("rules", { version: "2027", body: richTextFromHtml("<p>Be kind.</p>") }));

  const held = await as(mia);
  expect(held.actor).toMatchObject({ hold: "accept-terms", roles: [], grants: [] });
  expect(await outcomeOf(api(held, (accounts) => accounts.updateProfile({ name: "M" })))).toBe(
    "accept-terms",
  );
  expect(await api(held, (accounts) => accounts.current())).toBeNull();
  expect(await outcomeOf(api(held, ({ terms }) => terms.accept("2026")))).toBe("conflict");
  await api(held, ({ terms }) => terms.accept("2027"));
  expect((await as(mia)).actor.roles).toEqual(["club"]);

  await expect(api(visitor, (accounts) => accounts.register(ivy))).rejects.toThrow("Accept the terms");
  await api(visitor, (accounts) => accounts.register({ ...ivy, terms: "2027" }));
  const { id } = (await as({ ...ivy, area: "club" })).actor;
  expect((await api(root, ({ users }) => users.get(id))).acceptances).toEqual([
    { version: "2027", acceptedAt: expect.any(Date) },
  ]);
});

test("only a local path is led back to", () => {
  const foreign = [
    "https://a.test",
    "//a.test",
    "/\\a.test",
    "/\t/a.test",
    "/.//a.test",
    "/a/..//a.test",
    "javascript:1",
    "",
    null,
  ];
  expect(foreign.map(localPath)).toEqual(foreign.map(() => undefined));
  expect(localPath("/größe?a=1\r\nb#c")).toBe("/gr%C3%B6%C3%9Fe?a=1b#c");
});

test("an address at its limit is refused before its password is judged or hashed", async ({ author }) => {
  const { api, visitor } = await openClub(author, {
    registration: { role: "member", limit: { count: 1, seconds: 60 } },
  });
  const register = (password) =>
    outcomeOf(api(visitor, (accounts) => accounts.register({ ...ivy, password })));
  expect([await register("weak"), await register(PASSWORD), await register("weak")]).toEqual([
    "invalid",
    "done",
    "rate-limit-exceeded",
  ]);
});
