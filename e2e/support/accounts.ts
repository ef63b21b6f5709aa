import { expect } from "@playwright/test";
import { TOTP } from "otpauth";
import { createUser } from "#lib/users/manage/add";
import { linkIn } from "../../test/smtp";
import { button } from "./admin";

export const PASSWORD = "a long way from the quay";

export const heading = (page) => page.getByRole("heading", { level: 1 });
export const failure = (page) => page.locator(".account-failure");
export const done = (page) => page.locator(".account-done");
export const link = (page, name) => page.getByRole("link", { name, exact: true });

/** Fills in controls by their labels, and presses a button. */
export async function send(scope, values, label) {
  for (const [name, value] of Object.entries(values))
    await scope.getByLabel(name, { exact: true }).fill(value);
  await button(scope, label).click();
}

export const enter = (page, login, password = PASSWORD) =>
  send(page, { "Email or login name": login, Password: password }, "Sign in");

/** A verified user with a password. A member has accepted the first terms. */
export async function addUser(desk, area, name, ...roles) {
  const email = `${name.toLowerCase()}@example.org`;
  const user = await createUser(desk.caller, {
    area,
    name,
    email,
    password: PASSWORD,
    isVerified: true,
    roles: roles.map((key) => `${area}:${key}`),
  });
  if (area === "members")
    await desk.caller.pool.query("insert into footlight.acceptances values ($1, '1', $1, now())", [user.id]);
  return user;
}

/** Signs in the context of a page or of a request, by the plain form. */
export async function signInAs(request, { area, email }) {
  const response = await request.post(`/${area}/sign-in`, {
    form: { email, password: PASSWORD },
    maxRedirects: 0,
  });
  expect(response.status()).toBe(303);
}

/** Waits for a mail, and takes it out of the inbox. */
export async function takeMail({ smtp: { received } }, to, subject) {
  const find = () =>
    received.findIndex((mail) => mail.recipients.join() === to && mail.subject.startsWith(subject));
  await expect.poll(find, `a mail "${subject}" to ${to}`).not.toBe(-1);
  const [mail] = received.splice(find(), 1);
  return { ...mail, link: linkIn(mail) };
}

/** What an authenticator app shows, this many steps from now. */
export const codeOf = (secret, steps = 0) =>
  new TOTP({ secret }).generate({ timestamp: Date.now() + steps * 30_000 });
