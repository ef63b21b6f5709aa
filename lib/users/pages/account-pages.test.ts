import { field } from "footlight";
import { TOTP } from "otpauth";
import { expect } from "vitest";
import { unseal } from "#lib/operations/seal";
import { openClub, PASSWORD } from "../../../test/accounts";
import { test } from "../../../test/database-test";
import { serveFront } from "../../../test/front";
import { linkIn } from "../../../test/smtp";
import { prepareFirstAdministrator } from "../first-administrator";
import { inviteUser } from "../manage/add";
import { editUser } from "../manage/change";
import { readAccount } from "../manage/read";

const NEW_PASSWORD = "salt in the curtains";

/** Two servers on one database behind one address, and a browser without JavaScript. */
async function openSite(author, options, runtime = { hasMailServer: true }) {
  const club = await openClub(author, options);
  const caller = { ...club.root, ...runtime, actor: author.actor };
  const servers = [await serveFront(author.pool, caller), await serveFront(author.pool, caller)];
  const jar = new Map();
  const cookies = () => [...jar].map(([name, value]) => `${name}=${value}`).join("; ");

  async function request(path, { body, server = 0, cookie = cookies() } = {}) {
    const response = await servers[server].visitor(path, {
      method: body ? "POST" : "GET",
      body,
      headers: { cookie },
    });
    const lines = response.headers.getSetCookie();
    for (const [, name, value] of lines.map((line) => line.match(/^(.*?)=([^;]*)/))) {
      if (value) jar.set(name, value);
      else jar.delete(name);
    }
    const location = response.headers.get("location");
    return { lines, location, sheet: location ? undefined : await response.json() };
  }

  /** What a browser would send for a sheet's form, with these values typed into it. */
  function fill({ forms }, typed, label) {
    const { action, once, intent, controls = [] } = forms.find(({ submit }) => !label || submit === label);
    const shown = controls
      .filter(({ values }) => values?.length)
      .map(({ name, values }) => [name, values[0]]);
    const body = new URLSearchParams({
      once,
      ...(intent && { intent }),
      ...Object.fromEntries(shown),
      ...typed,
    });
    return (more) => request(action, { body, ...more });
  }
  const formAt = async (path, typed, label) => fill((await request(path)).sheet, typed, label);
  const mailedPath = async () => linkIn((await club.mails()).at(-1)).replace("https://own.test", "");
  const signIn = async () => (await formAt("/club/sign-in", { email: "mia", password: PASSWORD }))();
  const count = async (event) =>
    (await author.pool.query("select from footlight.audit where event = $1", [event])).rowCount;

  /** Sends a form twice at once and once more afterwards, to both servers, and expects one answer. */
  async function sendThrice(send) {
    const cookie = cookies();
    const answers = [
      ...(await Promise.all([0, 1].map((server) => send({ server, cookie })))),
      await send({ server: 1 }),
    ];
    const [first, ...repeats] = answers.map(({ sheet, ...rest }) => ({
      ...rest,
      ...sheet,
      forms: undefined,
    }));
    expect(repeats).toEqual([first, first]);
    return answers[0];
  }
  return { ...club, request, fill, formAt, mailedPath, signIn, count, sendThrice, cookies };
}

async function twoFactorForm({ signIn, request, fill }) {
  await signIn();
  const { sheet } = await request("/club/two-factor");
  return fill(sheet, {
    code: new TOTP({ secret: sheet.enrolment.secret }).generate(),
    currentPassword: PASSWORD,
  });
}

test("turning on two-factor twice shows the same codes, keeps the sign-in, and stores nothing readable", async ({
  author,
  pool,
}) => {
  const site = await openSite(author);
  const { sheet, lines } = await site.sendThrice(await twoFactorForm(site));
  expect(sheet.recoveryCodes).toHaveLength(10);
  expect(await site.count("two-factor-on")).toBe(1);
  expect((await site.request("/club/account")).sheet.title).toBe("Your account");

  const { rows } = await pool.query("select answer from footlight.form_answers");
  for (const { answer } of rows) expect(unseal(author.secret, answer)).toBeUndefined();
  const stored = rows.map(({ answer }) => answer + Buffer.from(answer, "base64url")).join();
  for (const secret of [sheet.recoveryCodes[0], lines[0].split(/[=;]/)[1]])
    expect(stored).not.toContain(secret);
});

test("an answer is not given again to another browser, after a sign-out, or after a minute", async ({
  author,
  pool,
}) => {
  const site = await openSite(author);
  const send = await twoFactorForm(site);
  await send();
  const turnedAway = { lines: [], location: expect.stringContaining("/club/sign-in"), sheet: undefined };
  expect(await send({ cookie: "" })).toEqual(turnedAway);
  const cookie = site.cookies();
  await (
    await site.formAt("/club/sign-out")
  )();
  expect(await send()).toEqual(turnedAway);

  expect((await send({ cookie })).sheet.recoveryCodes).toHaveLength(10);
  await pool.query("update footlight.form_answers set created_at = now() - interval '61 seconds'");
  expect((await send({ cookie })).sheet.recoveryCodes).toBeUndefined();
});

test.for([
  [
    "registering",
    "account-created",
    "/club/account",
    ({ formAt }) => formAt("/club/register", { name: "Zoe", email: "zoe@example.org", password: PASSWORD }),
  ],
  [
    "signing in",
    "signed-in",
    "/club/account",
    ({ formAt }) => formAt("/club/sign-in", { email: "mia", password: PASSWORD }),
  ],
  [
    "accepting an invitation",
    "verified",
    "/club/account",
    async ({ root, formAt, mailedPath }) => {
      await inviteUser(root, { area: "club", name: "Ivy", email: "ivy@example.org" });
      return formAt(await mailedPath(), { password: PASSWORD });
    },
  ],
  [
    "recovering",
    "password-changed",
    "/club/sign-in?done=password-changed",
    async ({ formAt, mailedPath }) => {
      await (
        await formAt("/club/recover", { email: "mia" })
      )();
      return formAt(await mailedPath(), { password: NEW_PASSWORD });
    },
  ],
  [
    "changing the password",
    "password-changed",
    "/club/account?done=password-changed",
    ({ signIn, formAt }) =>
      signIn().then(() => formAt("/club/password", { currentPassword: PASSWORD, password: NEW_PASSWORD })),
  ],
  [
    "signing out everywhere",
    "signed-out-everywhere",
    "/club/account?done=signed-out-everywhere",
    ({ signIn, formAt }) => signIn().then(() => formAt("/club/account", {}, "Sign out everywhere")),
  ],
  [
    "deleting the account",
    "account-deleted",
    "/club/sign-in?done=deleted",
    ({ signIn, formAt }) =>
      signIn().then(() => formAt("/club/delete-account", { currentPassword: PASSWORD })),
  ],
])("%s acts once, and each repeat gets the same answer", async ([, event, location, open], { author }) => {
  const site = await openSite(author);
  const send = await open(site);
  const before = await site.count(event);
  expect((await site.sendThrice(send)).location).toBe(location);
  expect(await site.count(event)).toBe(before + 1);
});

test("the first administrator's form acts once", async ({ author, pool }) => {
  const { root, formAt, sendThrice } = await openSite(author);
  await pool.query("delete from footlight.users");
  const token = await prepareFirstAdministrator(root, undefined);
  const send = await formAt(`/admin/setup?t=${token}`, {
    name: "Ann",
    email: "ann@example.org",
    password: PASSWORD,
  });
  expect(await sendThrice(send)).toMatchObject({
    location: "/admin",
    lines: [expect.stringContaining(".admin.")],
  });
});

test("a wrong password that is sent twice counts once", async ({ author }) => {
  const { sendThrice, formAt, count } = await openSite(author);
  const { sheet } = await sendThrice(await formAt("/club/sign-in", { email: "mia", password: "guess" }));
  expect([sheet.failure.code, await count("sign-in-failed")]).toEqual(["wrong-credentials", 1]);
});

test("the own profile is merged with a change made since, and a clash keeps what was typed", async ({
  author,
}) => {
  const { signIn, formAt, fill, root, who } = await openSite(author, {
    profile: { town: field.text(), seat: field.text() },
  });
  await signIn();
  const send = await formAt("/club/account", { "profile.town": "Cley" }, "Save");
  await editUser(root, { ...who, name: "Maria", profile: { town: "Holt", seat: "A1" } });
  const { sheet } = await send();
  expect(sheet.forms.find(({ submit }) => submit === "Save").controls).toContainEqual(
    expect.objectContaining({
      values: ["Cley"],
      error: expect.stringContaining("“Town” was changed to “Holt”"),
    }),
  );
  await fill(sheet, {}, "Save")();
  expect(await readAccount(root, who)).toMatchObject({
    name: "Maria",
    profile: { town: "Cley", seat: "A1" },
  });
});

test.for([
  ["/green-room?from=poster", "/green-room?from=poster"],
  ["//elsewhere.invalid", "/club/account"],
])("a member who registers for %s and verifies by the mail ends on %s", async ([next, end], { author }) => {
  const { formAt, mailedPath } = await openSite(author, { verification: { isRequired: true } });
  const login = { email: "zoe@example.org", password: PASSWORD };
  await (
    await formAt(`/club/register?${new URLSearchParams({ next })}`, { ...login, name: "Zoe" })
  )();
  const { location } = await (await formAt(await mailedPath()))();
  expect((await (await formAt(location, login))()).location).toBe(end);
});

test("without a mail server, no page says that a mail was sent", async ({ author }) => {
  const { request, signIn } = await openSite(
    author,
    { verification: { isRequired: true } },
    { hasMailServer: false },
  );
  for (const done of ["registered", "link-sent", "own-link-sent", "email-changed"]) {
    const { sheet } = await request(`/club/sign-in?done=${done}`);
    expect([sheet.done, sheet.warning]).toEqual([undefined, expect.stringContaining("nothing was sent")]);
  }
  expect((await signIn()).sheet.failure.message).toContain("nothing was sent");
});
