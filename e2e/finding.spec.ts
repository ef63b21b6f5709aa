import { open, section, textbox, toast } from "./support/admin";
import { expect, test } from "./support/test";

async function run(page, text, option) {
  await page.keyboard.press("ControlOrMeta+k");
  await page.getByRole("combobox", { name: "Find an entry or an action" }).pressSequentially(text);
  await expect(page.getByRole("option").first()).toContainText(option);
  await expect(page.getByRole("option").first()).toHaveAttribute("data-focused");
  await page.keyboard.press("Enter");
}

test("the palette finds entries and actions, and the dashboard shows my drafts", async ({ admin, desk }) => {
  await desk.edit(await desk.idOf("About"), { description: "Changed by someone else." });
  await open(admin, "/admin/pages");
  await run(admin, "lucja", "Łucja Wróbel");
  await textbox(admin, "Job title").fill("Company manager");
  await expect(admin.getByRole("status", { name: "Saving" })).toHaveText("Saved");
  await run(admin, "dashb", "Go to Dashboard");
  await expect(section(admin, "My drafts").getByRole("link")).toHaveText(["Łucja Wróbel"]);
  await expect(section(admin, "Recent changes").getByRole("link").nth(1)).toHaveText("About");

  await section(admin, "My drafts").getByRole("link").click();
  await expect(textbox(admin, "Job title")).toBeVisible();
  await run(admin, "publish", "Publish");
  await expect(toast(admin)).toContainText("Published “Łucja Wróbel”");
  await run(admin, "payroll", "Add up the payroll");
  await expect(toast(admin)).toContainText("The payroll is");
  await run(admin, "new page", "New page");
  await expect(admin.getByRole("dialog", { name: "New page" })).toBeVisible();
});
