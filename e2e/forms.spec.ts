import { readFile } from "node:fs/promises";
import { findHeads } from "#lib/content/heads";
import { newId } from "#lib/content/ids";
import { takeSubmission } from "#lib/forms/take";
import { inTransaction } from "#lib/operations/transaction";
import { namePlan } from "#lib/plans/gather";
import { link, takeMail } from "./support/accounts";
import { button, choose, confirm, drag, open, openList, pick, publish, row, textbox } from "./support/admin";
import { expect, test } from "./support/test";

test("without JavaScript a form keeps what was typed after an error, and an author reads, exports and deletes what it took", async ({
  browser,
  baseURL,
  admin,
  desk,
  server,
}) => {
  const page = await (await browser.newContext({ baseURL, javaScriptEnabled: false })).newPage();
  await page.goto("/about/contact");
  await expect(page.getByLabel("On which day?")).toHaveAccessibleDescription(
    "Only if “What is it about?” is “Hiring the loft”.",
  );
  await page.getByLabel("Your name").fill("<b>Mia</b>");
  await page.getByLabel("Your email address").fill("mia");
  await page.getByLabel("Hiring the loft").check();
  await page.getByLabel("Your message").fill("Two\nlines");
  await page.getByLabel("The Playhouse may keep").check();
  const attach = () =>
    page
      .getByLabel("A plan")
      .setInputFiles({ name: "plan.pdf", mimeType: "application/pdf", buffer: Buffer.from("%PDF-1.4 plan") });
  await attach();
  const contact = await desk.idOf("Contact");
  await desk.edit(contact, {}, { slug: "write" });
  await desk.publish(contact);
  const [refusal] = await Promise.all([page.waitForResponse(/write\?_form=/), button(page, "Send").click()]);
  expect(refusal.status()).toBe(422);
  await expect(page.getByRole("alert")).toBeFocused();
  await expect(page.getByRole("alert").getByRole("link")).toHaveText(["Your email address", "On which day?"]);
  await expect(page.getByLabel("A plan")).toHaveAccessibleDescription(/Choose “plan.pdf” again/);
  await page.getByLabel("Your email address").fill("mia@example.org");
  await page.getByLabel("On which day?").fill("2027-05-01");
  await attach();
  await button(page, "Send").click();
  await expect(page.getByRole("status")).toContainText("The box office answers");
  await page.context().close();

  await openList(admin, (await takeMail(server, "tickets@example.org", "Write to the box office")).link);
  await expect(admin.getByRole("definition")).toHaveText([
    "<b>Mia</b>",
    "mia@example.org",
    "Hiring the loft",
    "2027-05-01",
    "Not answered",
    "plan.pdf (13 bytes)",
    "Two lines",
    "Yes",
  ]);
  const download = async (name) =>
    readFile(
      await (await Promise.all([admin.waitForEvent("download"), link(admin, name).click()]))[0].path(),
      "utf8",
    );
  expect(await download("plan.pdf (13 bytes)")).toBe("%PDF-1.4 plan");
  await openList(admin, "/admin/submissions?search=mia");
  expect(await download("Export")).toContain("<b>Mia</b>,mia@example.org");
  await button(admin, "Delete 1…").click();
  await confirm(admin, "Delete for good");
  await expect(admin.getByText("Nothing matches")).toBeVisible();
});

test("an author builds a form with an order and a condition that follows its renamed option, and a double click sends it once", async ({
  admin,
  other,
  desk,
  server,
}) => {
  await open(admin, `/admin/entries/${await desk.add("form", { title: "Ushers" })}`);
  async function addQuestion(kind, label, fill = async () => undefined) {
    await choose(admin, button(admin, "Add to Questions"), kind);
    await textbox(admin, "Question").fill(label);
    await fill();
    await button(admin, "Back to Questions").click();
  }
  await addQuestion("Choices", "Done it before?", () => textbox(admin, "Options").fill("Yes\nNo"));
  await addQuestion("Text", "Where?", async () => {
    await pick(admin, admin.getByRole("button", { name: /Ask only after/ }), "Done it before?");
    await pick(admin, admin.getByRole("button", { name: /And that question/ }), "is “Yes”");
  });
  await addQuestion("Email address", "Email");
  await row(admin, "Done it before?").click();
  await textbox(admin, "Options").fill("Ja\nNein");
  await button(admin, "Back to Questions").click();
  await drag(admin, row(admin, "Email"), row(admin, "Done it before?"), 0.1);
  await publish(admin);
  await desk.publish(
    await desk.page(desk.home, "Ushers", {
      sections: { main: [{ id: "f", type: "form", fields: { form: await desk.idOf("Ushers") } }] },
    }),
  );

  await other.goto(`${server.url}/ushers`);
  await expect(other.locator(".form-question:visible > :first-child")).toHaveText([
    /^Email/,
    /^Done it before/,
  ]);
  await other.getByLabel("Ja", { exact: true }).check();
  await other.getByLabel("Where?").fill("Truro");
  await button(other, "Send").dblclick();
  await expect(other.getByRole("status")).toHaveText("Thank you. We have your message.");
  expect((await server.pool.query("select search from footlight.submissions")).rows).toEqual([
    { search: "\nja\ntruro" },
  ]);
});

test("a form can't be sent from the preview of a draft, a release or a shared draft, and says so", async ({
  admin,
  desk,
}) => {
  const contact = await desk.idOf("Contact");
  const plan = await namePlan(desk.caller, { name: "Spring" });
  await open(admin, `/admin/pages/${contact}`);
  await choose(admin, button(admin, "More actions"), "Share a link to the draft…");
  await confirm(admin, "Make a link");
  const shared = await textbox(admin, "Link 1").inputValue();
  for (const path of [`/admin/preview/${contact}`, `/admin/preview/releases/${plan.id}/${contact}`, shared]) {
    await admin.goto(path);
    await expect(button(admin, "Send")).toBeDisabled();
    await expect(admin.locator("form.form")).not.toHaveAttribute("action");
    await expect(admin.getByText("A form can’t be sent from a preview.")).toBeVisible();
  }
});

test("a submission from an earlier stage is marked, can be filtered by, and mails only when asked", async ({
  admin,
  desk,
  server,
  request,
}) => {
  const form = await desk.idOf("Write to the box office");
  const answers = { email: "mia@example.org", topic: "Access", message: "Hello", consent: "yes" };
  await request.post(`/about/contact?_form=${form}`, { form: { ...answers, name: "Real" } });
  await takeMail(server, "tickets@example.org", "Write to the box office");
  const [{ revision }] = await findHeads(desk.caller.db, "live", [form]);
  await inTransaction({ ...desk.caller, now: new Date() }, (context) =>
    takeSubmission(
      context,
      newId(),
      {
        kind: "submission",
        form,
        revision,
        page: "/about/contact",
        typed: Object.entries({ ...answers, name: "Trial" }),
        files: [],
        fingerprint: "",
        isKeyed: false,
        sentAt: new Date().toISOString(),
      },
      "preview/p",
    ),
  );

  await openList(admin, "/admin/submissions");
  await admin.getByLabel("Stage").selectOption("preview");
  await button(admin, "Filter").click();
  await expect(admin.getByRole("list", { name: "Submissions" }).getByRole("listitem")).toHaveText([
    /^Trial.*preview$/,
  ]);
  await admin.getByRole("link", { name: /^Trial/ }).click();
  await button(admin, "Run the actions").click();
  await takeMail(server, "tickets@example.org", "[preview] Write to the box office");
});
