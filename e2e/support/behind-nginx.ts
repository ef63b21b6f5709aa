import { join } from "node:path";
import { expect, test } from "@playwright/test";
import { png } from "../../test/pictures";
import { startSmtp } from "../../test/smtp";
import { done, PASSWORD, send, takeMail } from "./accounts";
import { button, hydrated, open, preview, row, signIn, textbox } from "./admin";
import { startNginx } from "./nginx";
import { ADMIN_ENV, freePort, launch } from "./process";

/** Runs a project that is built for /cms as an author and a public instance, both behind nginx with TLS, and uses them. */
export async function workBehindNginx(browser, folder, project) {
  const ports = [await freePort(), await freePort()];
  const [nginx, smtp] = [await startNginx(folder, ports), await startSmtp()];
  const [author, live] = nginx.urls;
  const secret = "a secret that both of the servers know";
  const start = (dataDir, index, env) =>
    launch("node_modules/.bin/footlight", ["start", "--data-dir", dataDir, "--port", String(ports[index])], {
      cwd: project,
      env: { FOOTLIGHT_URL: nginx.urls[index], FOOTLIGHT_TRUSTED_PROXIES: "loopback", ...env },
    });
  const servers = [
    start(".footlight", 0, {
      ...ADMIN_ENV,
      FOOTLIGHT_STAGES: JSON.stringify([
        { key: "live", order: 1, url: live, instances: [{ key: "a", url: live, secret }] },
      ]),
      FOOTLIGHT_SMTP_URL: smtp.url,
      FOOTLIGHT_MAIL_FROM: smtp.from,
      NODE_EXTRA_CA_CERTS: nginx.certificate,
    }),
    start(join(folder, "live"), 1, {
      FOOTLIGHT_ROLE: "public",
      FOOTLIGHT_REPLICATION_SECRET: secret,
      FOOTLIGHT_LOG_LEVEL: "info",
    }),
  ];
  const page = await browser.newPage({ ignoreHTTPSErrors: true });
  const errors = [];
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  const shown = async (path) => (await page.request.get(live + path)).text();
  try {
    await Promise.all(servers.map(({ ready }) => ready));

    await test.step("an author signs in, edits beside the preview and publishes to the instance", async () => {
      await signIn(page, author);
      await open(page, `${author}/admin/pages`);
      await row(page, "Visit").click();

      await textbox(page, "Title").fill("Come by");
      await expect(preview(page).getByRole("heading", { level: 1 })).toHaveText("Come by");
      await button(page, "Publish").click();
      await expect.poll(() => shown("/visit")).toContain("Come by");
    });

    await test.step("an upload above nginx's own limit arrives, and its picture reaches the instance", async () => {
      await open(page, `${author}/admin/assets`);
      const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, "Upload").click()]);
      const buffer = Buffer.concat([await png(), Buffer.alloc(2e6)]);
      await chooser.setFiles({ name: "Quay.png", mimeType: "image/png", buffer });
      await row(page, "Quay").click();
      await expect(textbox(page, "Title")).toHaveValue("Quay");
      await button(page, "Publish").click();
      const asset = `/api/v1/entries/asset/${page.url().match(/[\da-f-]{36}/)}`;
      await expect.poll(() => shown(asset)).toContain("Quay.png");
      const file = await page.request.get(new URL(JSON.parse(await shown(asset)).url, live).href);
      expect([file.url().startsWith(live), file.headers()["content-type"]]).toEqual([true, "image/png"]);
    });

    await test.step("a member follows the link in a mail, and signs in by the site's own server action", async () => {
      await page.goto(`${live}/members/register`);
      await page.getByLabel("I accept").check();
      await send(page, { Name: "Noa", Email: "noa@example.org", Password: PASSWORD }, "Create my account");
      const { link } = await takeMail({ smtp }, "noa@example.org", "");
      expect(link).toContain(`${live}/members/`);
      await page.goto(link);
      await button(page, "Verify").click();
      await expect(done(page)).toHaveText("Your email address is verified.");
      await page.goto(`${live}/door`);
      await hydrated(page);
      await send(page, { Login: "noa@example.org", Password: PASSWORD }, "Come in");
      await expect(page).toHaveURL(`${live}/green-room`);
    });

    const cookies = (await page.context().cookies()).map(({ name, secure, httpOnly, path }) => [
      name.slice(0, -7),
      secure,
      httpOnly,
      path,
    ]);
    expect(cookies.sort()).toEqual([
      ["__Secure-footlight.admin", true, true, "/cms"],
      ["__Secure-footlight.members", true, true, "/cms"],
    ]);
    const headers = (await page.request.get(`${live}/about`)).headers();
    expect(headers).toMatchObject({
      "strict-transport-security": "max-age=31536000",
      "x-request-id": expect.stringMatching(/^[\da-f]{32}$/),
    });
    await expect.poll(servers[1].output).toContain(headers["x-request-id"]);
    expect(servers.map(({ output }) => output()).join("")).not.toMatch(
      /"level":"error"|failed to get redirect/,
    );
    expect(errors).toEqual([]);
  } finally {
    await page.context().close();
    await Promise.all([...servers, nginx, smtp].map(({ stop }) => stop()));
  }
}
