import { expect, onTestFinished, vi } from "vitest";
import { openClub, PASSWORD } from "../../test/accounts";
import { test } from "../../test/database-test";
import { serveFront } from "../../test/front";

async function signInTo(author, more = {}) {
  const { root } = await openClub(author);
  const { visitor } = await serveFront(author.pool, { ...root, actor: author.actor, ...more });
  const body = new URLSearchParams({ email: "mia", password: PASSWORD });
  const line = (await visitor("/club/sign-in", { method: "POST", body })).headers.get("set-cookie");
  /** Whoever is not signed in is sent to the sign-in. */
  const opens = async (area, cookie) =>
    (await visitor(`/${area}/account`, { headers: { cookie } })).status !== 303;
  return { line, opens, cookie: line.split(";")[0] };
}

test("under an https address the cookie is secure, and is kept from scripts and other sites' forms", async ({
  author,
}) => {
  const { line } = await signInTo(author, { origin: "https://own.test" });
  expect(line).toMatch(
    /^__Secure-footlight\.club\.[^;]+; Path=\/; Max-Age=604800; HttpOnly; SameSite=Lax; Secure$/,
  );
});

test("a cookie that is altered, expired or made for another area signs nobody in", async ({ author }) => {
  const { cookie, opens } = await signInTo(author);
  expect([
    await opens("club", cookie),
    await opens(
      "club",
      cookie.replace(/.(?=.{60}$)/, (letter) => (letter === "a" ? "b" : "a")),
    ),
    await opens("other", cookie.replace(".club.", ".other.")),
  ]).toEqual([true, false, false]);
  vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 8 * 86_400_000 });
  onTestFinished(() => void vi.useRealTimers());
  expect(await opens("club", cookie)).toBe(false);
});
