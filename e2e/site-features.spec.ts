import { Webhook } from "standardwebhooks";
import { startReceiver } from "../test/receiver";
import { link } from "./support/accounts";
import { button, confirm, dialog, openList, pick, textbox } from "./support/admin";
import { launch } from "./support/process";
import { expect, test } from "./support/test";

test("the search page finds and marks in each language, keeps a query as text, and is not indexed", async ({
  page,
  visitor,
}) => {
  await page.goto("/");
  await link(page, "Search").click();
  await page.getByRole("searchbox").fill("weelchairs");
  await button(page, "Search").click();
  await expect(page.getByRole("article").first().locator("mark")).toHaveText("wheelchairs");
  await link(page.getByRole("article"), "Access").click();
  await expect(page).toHaveURL("/visit/access");
  const { body } = await visitor("/search?q=%3Cb%3Epatrons+supper");
  expect(body).toContain("No results for “&lt;b&gt;patrons supper”");
  expect(body).toContain('<meta name="robots" content="noindex"/>');
  expect((await visitor("/de/suche?q=besuche")).body).toContain(
    '<a href="/de/besuch"><mark>Besuch</mark></a>',
  );
  expect((await visitor("/blog")).body).toMatch(
    /<link rel="alternate" type="application\/atom\+xml" title="Posts" href="[^"]*\/feeds\/post.xml"/,
  );
});

test("a missing address is reported, and becomes a redirect", async ({ admin, visitor, server }) => {
  expect((await visitor("/old-programme")).status).toBe(404);
  await expect
    .poll(
      async () =>
        (await server.pool.query("select from footlight.misses where path = '/old-programme'")).rowCount,
    )
    .toBe(1);
  await openList(admin, "/admin/reports?tab=misses");
  await button(admin, "Redirect /old-programme").click();
  await confirm(admin, "Save the redirect");
  await expect(dialog(admin).getByText("Fill in this field.")).toBeVisible();
  await confirm(admin, "Cancel");
  const stored = "select from footlight.heads where stage = 'draft' and data ->> 'from' = '/old-programme'";
  expect((await server.pool.query(stored)).rowCount).toBe(0);
  await button(admin, "Redirect /old-programme").click();
  await pick(admin, admin.getByRole("button", { name: /^To/ }), "About");
  await button(admin, "Save the redirect").dblclick();
  await expect.poll(async () => (await visitor("/old-programme?a=1")).headers.location).toBe("/about?a=1");
  expect((await server.pool.query(stored)).rowCount).toBe(1);
});

test("tokens from the admin and from the command work until they are revoked, and a webhook hears of a release", async ({
  admin,
  request,
  server,
}) => {
  const statusOf = async (type, token?) =>
    (
      await request.get(`/api/v1/entries/${type}`, { headers: token && { authorization: `Bearer ${token}` } })
    ).status();
  expect(
    await Promise.all(
      ["page", "post", "asset", "employee", "form", "settings"].map((type) => statusOf(type)),
    ),
  ).toEqual([200, 200, 200, 401, 401, 401]);
  await openList(admin, "/admin/integrations");
  await button(admin, "New token").click();
  await textbox(admin, "Name").fill("Box office");
  await pick(admin, dialog(admin).getByRole("button", { name: /Role/ }), "Editor");
  await confirm(admin, "Create");
  const token = await textbox(admin, "Token").inputValue();
  await confirm(admin, "Done");
  expect(await statusOf("employee", token)).toBe(200);
  await button(admin, "Revoke Box office").click();
  await confirm(admin, "Revoke");
  await expect.poll(() => statusOf("employee", token)).toBe(401);

  const receiver = await startReceiver();
  await link(admin, "Webhooks").click();
  await button(admin, "New webhook").click();
  await textbox(admin, "Address").fill(receiver.url);
  await dialog(admin).getByText("Only for some types").click();
  await confirm(admin, "Save");
  await expect(dialog(admin).getByText("Choose at least one type")).toBeInViewport();
  await dialog(admin).getByText("Employees", { exact: true }).click();
  await confirm(admin, "Save");
  await expect(admin.getByText("Nothing has been sent yet")).toBeVisible();
  await button(admin, "Show the secret").click();
  const command = launch(
    process.execPath,
    ["bin/footlight.js", "token", "create", "--data-dir", server.dataDir],
    { env: server.env },
  );
  expect([await command.exited, command.output()]).toEqual([0, expect.stringMatching(/^flt_[\w-]+\n$/)]);
  const send = async (path, data) =>
    (
      await request.post(`/api/v1/${path}`, {
        data,
        headers: { authorization: `Bearer ${command.output().trim()}` },
      })
    ).json();
  const { id } = await send("entries/employee", { data: { firstName: "Ann", lastName: "Lee" } });
  await send("releases", { stage: "live", publish: [id] });
  await expect(admin.getByRole("list", { name: "Messages" })).toContainText("Delivered");
  await button(admin, "Resend").click();
  await expect.poll(() => receiver.received.length).toBe(2);
  const { body, headers } = receiver.received[1];
  expect(
    new Webhook(await textbox(admin, "Secret").inputValue()).verify(body, headers).data.entries,
  ).toMatchObject([{ title: "Ann Lee" }]);
  await admin.getByText("Show the attempts").click();
  await expect(admin.getByText("Delivered · It answered with HTTP 204.")).toHaveCount(2);
  await button(admin, "Edit…").click();
  await dialog(admin).getByText("Switched on").click();
  await confirm(admin, "Save");
  await expect(admin.getByText("To resend a message, switch it on.")).toBeVisible();
  await expect(button(admin, "Resend")).toBeHidden();
  receiver.stop();
});
