import { content, html } from "footlight";
import { expect, onTestFinished } from "vitest";
import { runJobs } from "#lib/jobs/runner";
import { inTransaction } from "#lib/operations/transaction";
import { inviteUser } from "#lib/users/manage/add";
import { openClub, outcomeOf } from "../../test/accounts";
import { anonymous } from "../../test/authors";
import { test } from "../../test/database-test";
import { deskFor } from "../../test/desk";
import { startSmtp } from "../../test/smtp";
import { deliverMail } from "./deliver";
import { openMailer } from "./mailer";
import { listOutbox } from "./outbox";

const PATIENT = { timeout: 30_000 };
const invite = (caller, name = "Ivy") => inviteUser(caller, { area: "club", name, email: "ivy@example.org" });
const states = async (caller) =>
  (await listOutbox(caller, { limit: 9 })).map(({ state, error }) => `${state} ${error ?? ""}`.trim());

async function withSmtp(caller) {
  const smtp = await startSmtp();
  onTestFinished(smtp.stop);
  return { smtp, sender: { ...caller, mailer: openMailer(smtp) } };
}

test("mail goes out after the commit, is tried again, and has the area's template with names as text", async ({
  author,
  pool,
}) => {
  const invitation = ({ user, url }) => ({
    subject: `Für ${user.name}\r\nBcc: eve@example.org`,
    html: html`<a href="${url}">${user.name}</a>`,
  });
  const { root } = await openClub(author, { mail: { invitation } });
  const { smtp, sender } = await withSmtp(root);
  smtp.refusals.push(451);
  await inTransaction(root, (inner) => invite(inner, "Undone").then(() => Promise.reject(new Error()))).catch(
    () => undefined,
  );
  await invite(root, "<Ivy> & co");
  onTestFinished(await runJobs(pool, sender));

  await expect.poll(() => states(root), PATIENT).toEqual([expect.stringMatching(/^failed .*451 Not now/)]);
  await expect.poll(() => states(root), PATIENT).toEqual([]);
  expect(smtp.received).toMatchObject([
    {
      recipients: ["ivy@example.org"],
      from: { text: '"Playhouse" <post@playhouse.test>' },
      subject: "Für <Ivy> & co Bcc: eve@example.org",
      html: expect.stringContaining(">&#60;Ivy&#62; &#38; co</a>"),
      text: expect.stringContaining("Accept the invitation: https://own.test/club/invitation?t="),
    },
  ]);
});

test("a recipient who is refused for good is tried again only by hand", async ({ author }) => {
  const { root, mails } = await openClub(author);
  const { smtp, sender } = await withSmtp(root);
  smtp.refusals.push(550);
  await invite(root);
  await deliverMail(sender, (await mails())[0].id);
  expect(await states(root)).toEqual([expect.stringContaining("550")]);
  await deliverMail(sender, undefined);
  expect(smtp.received).toHaveLength(1);
});

test("without a server, mail stays in an outbox that only administrators read", async ({ author }) => {
  const { root, mails } = await openClub(author);
  await invite(root);
  await deliverMail(root, (await mails())[0].id);
  expect(await listOutbox(author, { limit: 9 })).toMatchObject([
    { state: "kept", text: expect.stringContaining("?t=") },
  ]);
  const manager = {
    ...author.actor,
    roles: [],
    grants: ["*:manage-users", "*:manage-roles", "*:read-audit"],
  };
  expect(await outcomeOf(listOutbox({ ...author, actor: manager }, { limit: 9 }))).toBe("forbidden");
});

test("a template reads published content, whoever causes the mail", async ({ author, home }) => {
  const subject = async () => ({ subject: `${await content.count({ key: "website" })} published` });
  const { root, visitor, mails, api } = await openClub(author, {
    mail: { invitation: subject, recovery: subject },
  });
  await invite(root);
  await deskFor(author).publish(home);
  await api({ ...visitor, actor: anonymous }, ({ recovery }) => recovery.start("mia"));
  expect((await mails()).map((mail) => mail.subject)).toEqual(["0 published", "1 published"]);
});
