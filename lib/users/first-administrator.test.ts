import { expect } from "vitest";
import { anonymous } from "../../test/authors";
import { test } from "../../test/database-test";
import { checkSetupLink, completeSetup, prepareFirstAdministrator } from "./first-administrator";
import { signIn } from "./sign-in";

const account = { name: "Ada", email: "Ada@Example.org", password: "correct horse battery" };

test("a set-up link makes one administrator, even under a race", async ({ author, pool }) => {
  const token = await prepareFirstAdministrator(author, undefined);
  const visitor = { ...author, actor: anonymous };
  expect(JSON.stringify((await pool.query("select * from footlight.tokens")).rows)).not.toContain(token);
  await Promise.allSettled(
    [1, 2, 3].map((n) => completeSetup(visitor, { ...account, email: `a${n}@example.org`, token })),
  );
  expect((await pool.query("select password_hash from footlight.users")).rows).toEqual([
    { password_hash: expect.stringMatching(/^\$argon2id\$/) },
  ]);
  expect(await checkSetupLink(visitor, { token })).toBe("done");
  expect(await prepareFirstAdministrator(author, undefined)).toBeUndefined();
});

test("a wrong or old link makes nobody, and a weak password uses nothing up", async ({ author }) => {
  const token = await prepareFirstAdministrator(author, undefined);
  const later = { ...author, now: new Date(Date.now() + 25 * 3600_000) };
  await expect(completeSetup(author, { ...account, token: "guess" })).rejects.toThrow(
    "expired or has been used",
  );
  await expect(completeSetup(later, { ...account, token })).rejects.toThrow("expired or has been used");
  await expect(completeSetup(author, { ...account, token, password: "short" })).rejects.toThrow("10 to 300");
  expect(await checkSetupLink(author, { token })).toBe("valid");
});

test("the settings make the first administrator, and never change one", async ({ author }) => {
  await expect(prepareFirstAdministrator(author, { ...account, password: "aaaaaaaaaaaa" })).rejects.toThrow(
    /^FOOTLIGHT_ADMIN_PASSWORD: /,
  );
  await prepareFirstAdministrator(author, account);
  await prepareFirstAdministrator(author, { ...account, password: "another long password" });
  const tryWith = (login, password) => signIn(author, { area: "admin", login, password });
  await expect(tryWith(account.email, "another long password")).rejects.toThrow("is wrong");
  await expect(tryWith(" ADA@example.ORG", account.password)).resolves.toHaveProperty("stamp");
});
