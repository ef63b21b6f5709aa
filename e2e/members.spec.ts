import { content } from "footlight";
import jsQR from "jsqr";
import sharp from "sharp";
import {
  addUser,
  codeOf,
  done,
  enter,
  failure,
  heading,
  link,
  PASSWORD,
  send,
  signInAs,
  takeMail,
} from "./support/accounts";
import { button, textbox } from "./support/admin";
import { expect, test } from "./support/test";

test.describe("without JavaScript", () => {
  test.use({ javaScriptEnabled: false });

  test("a visitor registers, verifies by the mail, and reaches the page that they asked for", async ({
    page,
    server,
  }) => {
    await page.goto("/green-room?from=poster");
    await link(page, "Create an account").click();
    await page.getByLabel("Favourite seats").selectOption("Gallery");
    await page.getByLabel("I accept").check();
    const details = {
      Name: "Zoë <b>Quill</b>",
      Email: "Zoe@example.org",
      "Login name": "Zoë",
      Town: "Wells",
    };
    await send(page, { ...details, Password: "abcdefghijk" }, "Create my account");
    await expect(page.locator(".account-error")).toHaveText(/Not a run/);
    await expect(textbox(page, "Name")).toHaveValue(details.Name);
    await send(page, { Password: PASSWORD }, "Create my account");
    await expect(done(page)).toContainText("Check your mail");
    await enter(page, "ZOE\u0308");
    await expect(failure(page)).toHaveAttribute("data-code", "not-verified");

    const mail = await takeMail(server, "Zoe@example.org", "Verify");
    expect(mail.html).toContain(`href="${mail.link.replace("&", "&#38;")}"`);
    for (let times = 0; times < 2; times++) await page.goto(mail.link);
    await button(page, "Verify").click();
    await expect(done(page)).toHaveText("Your email address is verified.");
    const signInPage = page.url();
    await page.goto(mail.link);
    await expect(failure(page)).toHaveAttribute("data-code", "already-complete");

    await page.goto(signInPage);
    await enter(page, "zoe@EXAMPLE.org");
    await expect(page).toHaveURL("/green-room?from=poster");
    await expect(page.getByRole("navigation", { name: "Main" })).toContainText("Green room");
    await link(page, "Your account").click();
    await expect(page.getByLabel("Favourite seats")).toHaveValue("gallery");
    await page.goto("/admin");
    await expect(page).toHaveURL(/\/admin\/sign-in/);
  });

  test("a member edits the profile, changes password and email, and deletes the account", async ({
    page,
    desk,
    server,
    request,
  }) => {
    const mia = await addUser(desk, "members", "Mia", "member");
    for (const client of [page.request, request]) await signInAs(client, mia);
    await page.goto("/members");
    await page.getByLabel("Send me the season brochure").check();
    await send(page, { Town: "x".repeat(81) }, "Save");
    await expect(page.locator(".account-error")).toHaveText("Use at most 80 characters.");
    await send(page, { Town: "Cley" }, "Save");
    await expect(done(page)).toHaveText("Your details are saved.");
    await expect(page.getByLabel("Send me the season brochure")).toBeChecked();

    await link(page, "Change password").click();
    await send(
      page,
      { "Current password": "wrong", "New password": "salt in the curtains" },
      "Change the password",
    );
    await expect(page.locator(".account-error")).toHaveText("This is not your current password.");
    await send(
      page,
      { "Current password": PASSWORD, "New password": "salt in the curtains" },
      "Change the password",
    );
    await expect(done(page)).toHaveText("Your password is changed.");
    await takeMail(server, mia.email, "Your password was changed");
    expect((await request.get("/green-room")).url()).toContain("/members/sign-in");

    await link(page, "Change email").click();
    await send(
      page,
      { "New email": "mia@example.net", "Current password": "salt in the curtains" },
      "Change the address",
    );
    await expect(page.locator(".account-facts dd span")).toContainText([mia.email, "mia@example.net"]);
    await page.goto((await takeMail(server, "mia@example.net", "Verify")).link);
    await button(page, "Verify").click();
    await expect(heading(page)).toHaveText("Your account");
    await takeMail(server, mia.email, "Your email address was changed");
    await button(page, "Sign out everywhere").click();
    await expect(done(page)).toHaveText("You are signed out everywhere else.");

    await link(page, "Delete your account").click();
    await send(page, { "Current password": "salt in the curtains" }, "Delete my account");
    await expect(done(page)).toHaveText("Your account is deleted.");
    expect(JSON.stringify((await server.pool.query("table footlight.audit")).rows)).not.toMatch(/mia@|Mia/);
  });

  test("a forgotten password is replaced by a link, and an expired link offers a new one", async ({
    page,
    desk,
    server,
    request,
  }) => {
    const mia = await addUser(desk, "members", "Mia", "member");
    await request.post("/members/recover", {
      form: { intent: "start", email: mia.email },
      headers: { host: "elsewhere.test" },
      maxRedirects: 0,
    });
    const first = await takeMail(server, mia.email, "Choose a new password");
    expect(first.link).toContain(`${server.url}/members/recover?t=`);
    await server.pool.query("update footlight.tokens set expires_at = now()");
    await page.goto(first.link);
    await expect(heading(page)).toHaveText("Link expired");
    await send(page, { "Email or login name": mia.email }, "Send a new link");
    await expect(done(page)).toContainText("a link is on its way");

    const { link: address } = await takeMail(server, mia.email, "Choose a new password");
    await page.goto(address.slice(0, -1));
    await expect(heading(page)).toHaveText("Link not found");
    await page.goto(address);
    await send(page, { "New password": PASSWORD }, "Change the password");
    await expect(page.locator(".account-error")).toHaveText(/Not your current password/);
    await send(page, { "New password": "salt in the curtains" }, "Change the password");
    await enter(page, mia.email, "salt in the curtains");
    await expect(heading(page)).toHaveText("Your account");
    await takeMail(server, mia.email, "Your password was changed");
  });

  test("two-factor is set up from its QR code, and takes each code once", async ({ page, desk }) => {
    const mia = await addUser(desk, "members", "Mia", "member");
    await signInAs(page.request, mia);
    await page.goto("/members/two-factor");
    const picture = await page.getByRole("img", { name: /^QR code/ }).screenshot();
    const { data, info } = await sharp(picture)
      .resize(600)
      .ensureAlpha()
      .raw()
      .toBuffer({ resolveWithObject: true });
    const secret = new URL(jsQR(data, info.width, info.height).data).searchParams.get("secret");
    await send(page, { Code: codeOf(secret, 5), "Current password": PASSWORD }, "Turn on two-factor");
    await expect(page.locator(".account-error")).toContainText("This code is wrong");
    const first = codeOf(secret);
    await send(page, { Code: first, "Current password": PASSWORD }, "Turn on two-factor");
    await expect(page.locator(".account-codes li")).toHaveCount(10);
    const [recovery] = await page.locator(".account-codes li").allTextContents();

    for (const [used, fresh] of [
      [first, recovery],
      [recovery, codeOf(secret, 1)],
    ]) {
      await page.goto("/members/account");
      await button(page, "Sign out").click();
      await enter(page, mia.email);
      await expect(heading(page)).toHaveText("Enter your code");
      expect((await page.request.get("/green-room")).url()).toContain("/members/sign-in");
      await send(page, { Code: used }, "Sign in");
      await expect(failure(page)).toHaveAttribute("data-code", "wrong-credentials");
      await send(page, { Code: fresh }, "Sign in");
      await expect(heading(page)).toHaveText("Your account");
    }
  });

  test("new terms hold a member until they accept, which leads back, or delete their account", async ({
    page,
    desk,
    server,
  }) => {
    const mia = await addUser(desk, "members", "Mia", "member");
    await signInAs(page.request, mia);
    const terms = await desk.idOf("Members’ terms");
    await desk.edit(terms, { version: "2" });
    expect((await page.request.get("/green-room")).url()).toContain("/green-room");
    await desk.publish(terms);
    for (const path of ["/members/account", "/members/password", "/visit?tab=1"]) {
      await page.goto(path);
      await expect(heading(page)).toHaveText("Members’ terms");
    }
    await expect(page.getByText("Membership is free")).toBeVisible();
    await page.request.post("/members/account", { form: { name: "Changed" } });
    expect(
      (await page.request.post("/visit", { headers: { "next-action": "any" }, data: "[]" })).status(),
    ).toBe(403);
    await button(page, "I accept").click();
    await expect(page).toHaveURL("/visit?tab=1");
    const { rows } = await server.pool.query(
      "select name, version from footlight.acceptances join footlight.users on id = user_id order by 2",
    );
    expect(rows).toEqual([
      { name: "Mia", version: "1" },
      { name: "Mia", version: "2" },
    ]);

    await desk.edit(terms, { version: "3" });
    await desk.publish(terms);
    await page.goto("/members/terms?next=/%09/elsewhere.invalid");
    await button(page, "I accept").click();
    await expect(page).toHaveURL("/members/account");

    await desk.edit(terms, { version: "4" });
    await desk.publish(terms);
    await page.goto("/green-room");
    await link(page, "Decline and delete your account").click();
    await send(page, { "Current password": PASSWORD }, "Delete my account");
    await expect(done(page)).toHaveText("Your account is deleted.");
  });
});

test("the criteria of a password are marked while it is typed", async ({ page }) => {
  await page.goto("/members/register");
  const unmet = page.locator('[data-met="false"]');
  await textbox(page, "Email").fill("someone@example.org");
  await page.getByLabel("Password").fill("abc");
  await expect(unmet).toHaveText([/^10 to 300/, /^At least 5/, /^Not a run/]);
  await page.getByLabel("Password").fill("SOMEONE@example.org");
  await expect(unmet).toHaveText([/^Not your email/]);
  await page.getByLabel("Password").fill(PASSWORD);
  await expect(page.locator('[data-met="true"]')).toHaveCount(4);
});

test("restricted pages and files reach only their area and role, and no shared cache", async ({
  page,
  desk,
  visitor,
  admin,
}) => {
  expect((await visitor("/")).body).not.toMatch(/Green room|green-room/);
  const turnedAway = await visitor("/green-room/patrons-supper");
  expect(turnedAway).toMatchObject({
    status: 303,
    headers: { location: "/members/sign-in?next=%2Fgreen-room%2Fpatrons-supper" },
  });
  expect(turnedAway.body).not.toContain("long table");
  expect((await admin.request.get("/green-room")).url()).toContain("/members/sign-in");

  await signInAs(page.request, await addUser(desk, "members", "Mia", "member"));
  expect((await page.goto("/green-room")).headers()["cache-control"]).toContain("no-store");
  expect(await page.content()).not.toContain("supper");
  expect((await page.goto("/green-room/patrons-supper")).status()).toBe(403);
  await expect(heading(page)).toHaveText("No access");
  await signInAs(page.request, await addUser(desk, "members", "Pat", "patron"));
  await page.goto("/green-room");
  await page.getByRole("link", { name: /Patrons’ supper/ }).click();
  await expect(page.getByText("nobody gives a speech")).toBeVisible();

  const id = await desk.idOf("The stage");
  const [file] = (await visitor("/")).body.match(new RegExp(`/_footlight/files/${id}/[^" ]+`));
  await desk.asCode(() => content.restrict(id, { visitors: ["members"] }));
  expect((await visitor(file)).status).toBe(404);
  expect((await visitor("/")).body).not.toContain(id);
  expect((await page.request.get(file)).headers()).toMatchObject({
    "cache-control": "private, no-cache",
    "content-type": expect.stringMatching(/^image/),
  });
});

test("a form from another site is refused", async ({ desk, request }) => {
  const { email } = await addUser(desk, "members", "Mia", "member");
  for (const headers of [
    { origin: "https://elsewhere.invalid" },
    { origin: "null" },
    { "sec-fetch-site": "same-site" },
  ]) {
    const response = await request.post("/members/sign-in", { form: { email, password: PASSWORD }, headers });
    expect([response.status(), response.headers()["set-cookie"]]).toEqual([403, undefined]);
  }
  expect((await request.post("/members/register", { form: { name: "x".repeat(600_000) } })).status()).toBe(
    413,
  );
});

test.describe("through a provider", () => {
  async function continueAs(page, who) {
    await page.context().clearCookies();
    await page.goto("/green-room");
    await link(page, "Continue with Harbour ID").click();
    await send(page, { Who: who }, "Allow");
  }

  test("a new member gets an account, accepts the terms, and is known again by their subject", async ({
    page,
    server,
  }) => {
    server.oidc.people.set("h-1", { name: "Noor", email: "noor@example.org", email_verified: true });
    await continueAs(page, "h-1");
    await button(page, "I accept").click();
    await expect(heading(page)).toHaveText("Green room");
    server.oidc.people.set("h-1", { email: "noor@example.net" });
    await continueAs(page, "h-1");
    await link(page, "Your account").click();
    await expect(page.locator(".account-facts")).toContainText("noor@example.org");
  });

  test("an existing account is joined only by a verified address, and a refusal or a forged reply signs nobody in", async ({
    page,
    desk,
    server,
  }) => {
    const { email } = await addUser(desk, "members", "Mia", "member");
    server.oidc.people
      .set("unproved", { email, email_verified: false })
      .set("proved", { email, email_verified: true });
    await continueAs(page, "unproved");
    await expect(failure(page)).toHaveAttribute("data-code", "in-use");
    await continueAs(page, "");
    await expect(failure(page)).toHaveAttribute("data-code", "unavailable");
    await page.goto("/api/auth/members/callback/oidc?code=guess&state=guess");
    await expect(failure(page)).toHaveAttribute("data-code", "unavailable");
    await continueAs(page, "proved");
    await link(page, "Your account").click();
    await expect(textbox(page, "Name")).toHaveValue("Mia");
  });
});
