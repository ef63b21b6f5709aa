import { expect } from "@playwright/test";
import { createToken } from "#lib/api/tokens";
import { saveFolder } from "#lib/assets/folders";
import { scheduleEntry } from "#lib/plans/schedule";
import { addComment } from "#lib/review/comments";
import { requestReview } from "#lib/review/review";
import { addUser } from "./accounts";
import { button, confirm, openList, textbox } from "./admin";

/** Gives each list of the admin something to show, and returns the ids that its screens need. */
export async function fillAdmin({ admin, desk, server: { pool }, visitor }, receiver) {
  const { caller } = desk;
  const firstOf = async (table) => (await pool.query(`select id from footlight.${table}`)).rows[0]?.id;

  await openList(admin, "/admin/integrations?tab=webhooks");
  await button(admin, "New webhook").click();
  await textbox(admin, "Address").fill(`${receiver.url}/footlight`);
  await admin.getByText("A form is sent").click();
  await confirm(admin, "Save");
  await expect.poll(() => firstOf("webhooks")).toBeDefined();

  await admin.request.post(`/about/contact?_form=${await desk.idOf("Write to the box office")}`, {
    multipart: {
      name: "Mia Harlow",
      email: "mia@example.org",
      topic: "Tickets",
      message: "Are there two seats together for Saturday?",
      consent: "on",
    },
  });
  const upload = await admin.request.put("/_footlight/import?type=employee&name=crew.csv", {
    data: "lastName,salary\nLee,lots",
  });
  await visitor("/old-programme");

  const { id: page, data } = await desk.draft(await desk.idOf("About"));
  const plan = await scheduleEntry(caller, { id: page, at: new Date("2099-01-01") });
  await desk.edit(page, { fields: { lead: "A room made for rope." } });
  const review = await requestReview(caller, await desk.based(page));
  await addComment(caller, { id: page, text: "Should we say when the loft was built?" });
  await desk.remove(await desk.page(desk.home, "Summer school"));
  await createToken(caller, { name: "Box office" });
  await saveFolder(caller, { name: "Spring" });
  await expect
    .poll(async () => (await pool.query("select from footlight.imports where state = 'failed'")).rowCount)
    .toBe(1);

  return {
    page,
    block: data.sections.main[0].id,
    plan: plan.id,
    review: review.id,
    upload: (await upload.json()).id,
    webhook: await firstOf("webhooks"),
    submission: await firstOf("submissions"),
    user: (await addUser(desk, "admin", "Wes", "writer")).id,
    asset: await desk.idOf("The stage"),
    team: await desk.idOf("Stage crew"),
    employee: await desk.idOf("Maren Tolliver"),
    post: await desk.idOf("How to light a fog"),
    form: await desk.idOf("Write to the box office"),
    translation: await desk.idOf("Besuch"),
  };
}
