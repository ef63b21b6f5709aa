import { queueJob } from "#lib/jobs/schedule";
import { hurryJobs } from "../test/receiver";
import {
  act,
  button,
  choose,
  confirm,
  dialog,
  drag,
  open,
  openList,
  pick,
  picker,
  publish,
  row,
  saveState,
  tab,
  textbox,
  toast,
} from "./support/admin";
import { expect, test } from "./support/test";

const EMPLOYEES = "/admin/apps/company/employee";
const names = (page) => page.locator("main [role=rowheader] strong");
const rowOf = (page, name) => page.getByRole("row").filter({ has: page.getByRole("rowheader", { name }) });

test("a table's search, filters and order are kept in its address", async ({ admin }) => {
  await openList(admin, EMPLOYEES);
  await admin.getByRole("searchbox").fill("WROBEL");
  await expect(names(admin)).toHaveText(["Łucja Wróbel"]);
  await admin.getByRole("searchbox").clear();
  await button(admin, "Filters").click();
  await pick(admin, picker(admin, "Department"), "Production");
  await textbox(admin, "Salary from").fill("29000");
  await expect(names(admin)).toHaveCount(3);
  await admin.getByRole("columnheader", { name: "Salary" }).click();
  const sorted = ["Tomás Álvarez", "Łucja Wróbel", "Idris Penhale"];
  await expect(names(admin)).toHaveText(sorted);
  await expect(admin).toHaveURL(`${EMPLOYEES}?is-department=prod&from-salary=29000&sort=salary`);
  await admin.reload();
  await expect(names(admin)).toHaveText(sorted);
  await expect(rowOf(admin, "Łucja")).toContainText(/Production.*Idris Penhale.*7 Jan 2019.*£30,200/);
});

test("a bulk action covers every page, shows its progress, and names what was refused", async ({
  admin,
  desk,
}) => {
  for (let n = 1; n <= 55; n++)
    await desk.add("employee", { firstName: "Temp", lastName: n > 1 ? `No. ${n}` : "" });
  await openList(admin, `${EMPLOYEES}?q=temp`);
  await admin.getByRole("link", { name: "Next page" }).click();
  await expect(admin.getByText("51–55 of 55")).toBeVisible();
  await admin.getByRole("columnheader").first().locator("label").click();
  await button(admin, "Select all 55").click();
  await expect(admin.getByText("55 selected")).toBeVisible();
  const progress = admin.waitForFunction(() => document.querySelector("progress")?.value >= 25);
  await choose(admin, button(admin, "Actions"), "Publish");
  await progress;
  await expect(dialog(admin)).toContainText(/done for 54 of 55.*Last name: Fill in this field/);
  await confirm(admin, "Close");
  await expect(admin.getByRole("gridcell", { name: /^(Draft|Published)$/ })).toHaveText([
    ...Array(4).fill("Published"),
    "Draft",
  ]);
});

test("an employee is added through every kind of input", async ({ admin, desk }) => {
  await openList(admin, EMPLOYEES);
  await button(admin, "New employee").click();
  await textbox(admin, "First name").fill("Ola");
  await textbox(admin, "Last name").fill("Lind");
  await admin.getByRole("button", { name: /Department$/ }).click();
  await expect(admin.getByRole("option", { name: "Touring" })).toHaveCount(0);
  await admin.getByRole("option", { name: "Office" }).click();
  await picker(admin, "Manager").click();
  await admin.getByRole("row", { name: "Zoë Marchetti" }).click();
  await textbox(admin, "Email").fill("CARPENTER@example.org");
  await expect(admin.getByText('This is already used by "Bryony Okafor".')).toBeVisible();
  await textbox(admin, "Email").fill("ola@example.org");
  await button(admin, "Add Emergency contact").click();
  await textbox(admin, "Name").fill("Per");
  await textbox(admin, "Phone").last().fill("+46 8 123 456");

  await tab(admin, "Employment");
  await admin.getByLabel("Start date").fill("2027-03-01");
  await pick(admin, admin.getByRole("button", { name: /Contract$/ }), "Fixed term");
  await admin.getByLabel("End date").fill("2027-02-01");
  await expect(admin.getByText("This is before the start date.")).toBeVisible();
  await admin.getByLabel("End date").fill("2027-09-01");
  await button(admin, "Sat").click();
  await picker(admin, "Skills").click();
  await admin.keyboard.type("rigg");
  await admin.getByRole("option", { name: "Rigging" }).click();
  await admin.keyboard.press("Escape");
  await textbox(admin, "Salary").fill("24 000,60");
  await expect(textbox(admin, "Monthly pay")).toHaveValue("£2,000.05");
  await publish(admin);

  expect((await desk.live(await desk.idOf("Ola Lind"))).data).toEqual({
    ...{ firstName: "Ola", lastName: "Lind", department: "office", email: "ola@example.org" },
    manager: await desk.idOf("Zoë Marchetti"),
    emergencyContact: { name: "Per", phone: "+46 8 123 456" },
    ...{ startDate: "2027-03-01", contract: "fixedTerm", endDate: "2027-09-01" },
    ...{ workingDays: ["Sat"], skills: ["rigging"], salary: 24000.6, monthlyPay: 2000.05 },
  });
});

for (const [timezoneId, offset, instant] of [
  ["America/Los_Angeles", "GMT-08:00", "2090-01-02T07:30:00.000Z"],
  ["Pacific/Auckland", "GMT+13:00", "2090-01-01T10:30:00.000Z"],
]) {
  test.describe(() => {
    test.use({ timezoneId });

    test(`from ${timezoneId}, a date stays as it is, and a time shows its zone`, async ({
      admin,
      edit,
      desk,
      server,
    }) => {
      const id = await edit("Maren Tolliver");
      await tab(admin, "Employment");
      await expect(admin.getByLabel("Start date")).toHaveValue("2014-09-01");
      await textbox(admin, "Salary").fill("47000");
      await publish(admin);
      expect((await desk.live(id)).data).toMatchObject({ startDate: "2014-09-01", salary: 47000 });

      await openList(admin, EMPLOYEES);
      await expect(rowOf(admin, "Maren")).toContainText("1 Sept 2014");
      await act(admin, "Maren Tolliver", "Give a raise…");
      await textbox(admin, "Percent").fill("2");
      await admin.getByLabel("From", { exact: true }).fill("2090-01-01T23:30");
      await expect(dialog(admin)).toContainText(`${timezoneId.replace("_", " ")}, ${offset}`);
      await confirm(admin, "Give a raise");
      await expect(toast(admin)).toContainText("will get a raise of 2%");
      const queued = await server.pool.query("select max(run_at) as at from graphile_worker.jobs");
      expect(queued.rows[0].at.toISOString()).toBe(instant);
    });
  });
}

test("dragging in the hierarchy changes the manager", async ({ admin, desk }) => {
  await open(admin, "/admin/apps/company/hierarchy");
  await drag(admin, row(admin, "Zoë Marchetti"), row(admin, "Idris Penhale"), 0.5);
  await expect(row(admin, "Zoë Marchetti")).toHaveAttribute("aria-level", "3");
  await button(admin, "Publish the move").click();
  await expect(toast(admin)).toContainText("Published the move");
  expect((await desk.live(await desk.idOf("Zoë Marchetti"))).data.manager).toBe(
    await desk.idOf("Idris Penhale"),
  );
});

test("a manager who would close a ring is refused at the field", async ({ admin, edit }) => {
  await edit("Maren Tolliver");
  await picker(admin, "Manager").click();
  await admin.keyboard.type("noor");
  await admin.getByRole("option", { name: "Noor Rahmani" }).click();
  await expect(picker(admin, "Manager")).toHaveAccessibleDescription(/would end up below itself/);
  await button(admin, "Clear Manager").click();
  await expect(saveState(admin)).toHaveText("Saved");
});

test("a team's members are read from both ends, and publishing offers a new one", async ({
  admin,
  edit,
  desk,
  visitor,
}) => {
  await desk.add("employee", { firstName: "Ola", lastName: "Lind" });
  await edit("Leadership");
  await picker(admin, "Members").click();
  await admin.getByRole("option", { name: "Ola Lind" }).click();
  await admin.keyboard.press("Escape");
  await textbox(admin, "Colour").fill("0A5");
  await button(admin, "Publish").click();
  await expect(admin.getByRole("checkbox", { name: "Ola Lind" })).toBeChecked();
  await confirm(admin, "Publish");
  await expect(toast(admin)).toContainText("and 1 more");
  expect((await visitor("/about")).body).toContain('<li style="border-color:#00aa55"><h3>Ola Lind</h3>');
  await admin.getByRole("link", { name: "Open Ola Lind" }).click();
  await tab(admin, "Employment");
  await expect(admin.getByRole("grid", { name: "Teams" })).toContainText("Leadership");
});

test("shifts are managed in their team's form, and published with it", async ({ admin, edit, desk }) => {
  await edit("Stage crew");
  await button(admin, "Add shift to Shifts").click();
  await textbox(admin, "Duty").fill("Get-out");
  await button(admin, "Done").click();
  await expect(admin.getByLabel("Starts")).toBeFocused();
  await admin.getByLabel("Starts").fill("22:30");
  await button(admin, "Done").click();
  await act(admin, "Get-out", "Move up");
  await expect(names(admin)).toHaveText(["Focus and checks", "Get-out", "Performance"]);
  await publish(admin);
  await expect(toast(admin)).toContainText("Published “Stage crew” and 1 more.");
  expect((await desk.live(await desk.idOf("Get-out"))).data).toMatchObject({
    starts: "22:30",
    peopleNeeded: 1,
  });
});

test("teams are ordered by dragging", async ({ admin }) => {
  await openList(admin, "/admin/apps/company/team");
  await drag(admin, rowOf(admin, "Front of house"), rowOf(admin, "Leadership"), 0.1);
  await expect(names(admin)).toHaveText(["Front of house", "Leadership", "Stage crew"]);
});

test("deleting and unpublishing name the users, and lead to them", async ({ admin }) => {
  await openList(admin, EMPLOYEES);
  await act(admin, "Hamish Quill", "Delete…");
  await expect(dialog(admin).getByRole("link")).toHaveText([
    "Hamish Quill",
    "Front of house",
    "New seats for row A",
    "Noor Rahmani",
  ]);
  await confirm(admin, "Delete");
  await expect(rowOf(admin, "Noor")).not.toContainText("Hamish");

  await admin.getByRole("link", { name: "Teams" }).click();
  await act(admin, "Leadership", "Unpublish…");
  await expect(dialog(admin)).toContainText(/lose a link \(1\)About/);
  await confirm(admin, "Cancel");
  await act(admin, "Leadership", "Delete…");
  await expect(dialog(admin)).toContainText("can’t be deleted yet");
  await dialog(admin).getByRole("link", { name: "About" }).click();
  await expect(picker(admin, "Team")).toBeFocused();
});

test("an action's form is checked, and its work shows in the site's own table", async ({ admin }) => {
  await openList(admin, EMPLOYEES);
  await act(admin, "Noor Rahmani", "Give a raise…");
  await confirm(admin, "Give a raise");
  await expect(textbox(admin, "Percent")).toHaveAccessibleDescription("Fill in this field.");
  await textbox(admin, "Percent").fill("10");
  await confirm(admin, "Give a raise");
  await expect(rowOf(admin, "Noor")).toContainText(/£25,410.*Changed/);
  await admin.getByRole("navigation", { name: "Company" }).getByRole("link", { name: "Reports" }).click();
  await button(admin, "Add up the payroll").click();
  await expect(toast(admin)).toContainText(/The payroll is £259,000 a year\. There are [1-9] records/);
});

test("the jobs screen runs a job, lists runs and failures, and tries a failure again with its data", async ({
  admin,
  desk,
  server,
}) => {
  const id = await desk.add("employee", { firstName: "Unpaid" });
  await queueJob(desk.caller, { job: "apply-raise", payload: { id, percent: 1 } });
  await openList(admin, "/admin/jobs");
  await expect(button(admin, "Run now: Apply a scheduled raise")).toBeHidden();
  await button(admin, "Run now: Forget pay from over six years ago").click();
  await button(admin, "Show runs").click();
  await expect(admin.getByRole("listitem").filter({ hasText: "Forget pay" }).first()).toContainText(
    "Succeeded",
  );
  await admin.getByRole("link", { name: "Failures" }).click();
  const failure = admin.getByRole("listitem").filter({ hasText: "A raise of 1%: Unpaid" });
  await expect(failure).toContainText("There is no salary to raise.");
  await expect
    .poll(() => hurryJobs(server.pool).then(() => failure.textContent()), { timeout: 20_000 })
    .toContain("No further attempt is planned.");
  await desk.edit(id, { salary: 1000 });
  await button(failure, "Try again: Apply a scheduled raise").click();
  await expect(failure).toContainText("A later attempt succeeded.", { timeout: 20_000 });
  const { rows } = await server.pool.query(
    "select data -> 'salary' as salary from footlight.heads where entry_id = $1",
    [id],
  );
  expect(rows).toEqual([{ salary: 1010 }]);
});
