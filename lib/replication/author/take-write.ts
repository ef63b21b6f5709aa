import { and, eq } from "drizzle-orm";
import { z } from "zod";
import { audit } from "#db/schema/audit";
import { handedBack } from "#db/schema/replication";
import { users } from "#db/schema/users";
import { EVENTS } from "#lib/audit/events";
import { forgetInAudit } from "#lib/audit/record";
import { isSameJson } from "#lib/content/canonical-json";
import { findHead } from "#lib/content/heads";
import { newId } from "#lib/content/ids";
import { submissionWrite, takeSubmission } from "#lib/forms/take";
import { queueMail } from "#lib/mail/queue";
import type { Context } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import { inTransaction } from "#lib/operations/transaction";
import { LIVE } from "#lib/publishing/stages";
import { addMisses, missesWrite } from "#lib/seo/misses";
import { sendNotice } from "#lib/users/letters";
import { emailAddress } from "#lib/users/names";
import { findByLogin } from "#lib/users/store";
import { accountWrite, type AccountWrite, isMember, readAccount } from "../accounts/parcel";
import { ADDRESS_TAKEN, takeAccount, titleOf } from "../accounts/take-account";
import { takeEntry } from "../content/take-entry";
import { entryWrite, type EntryWrite } from "../content/write-here";
import { inWords, type Loss, refuseEarly } from "./loss";

const text = z.string().max(1000);

const mailWrite = z.object({
  kind: z.literal("mail"),
  recipient: emailAddress,
  subject: text,
  body: z.object({ text: z.string(), html: z.string() }),
});

const eventWrite = z.object({
  kind: z.literal("event"),
  at: z.coerce.date(),
  event: z.enum(Object.keys(EVENTS.accounts)),
  actor: z.uuid().nullable(),
  actorName: text,
  address: text.optional(),
  subject: z.uuid().optional(),
  title: text,
  detail: text.optional(),
});

/** All that an instance can ask of its author. */
const anyWrite = z.discriminatedUnion("kind", [
  entryWrite,
  accountWrite,
  mailWrite,
  eventWrite,
  submissionWrite,
  missesWrite,
]);

/** Applies what a visitor did on an instance, and gives the versions that lost to it or were left out. */
export async function takeWrite(
  context: Context,
  replica: string,
  subject: string,
  given: unknown,
): Promise<Loss[]> {
  const write = anyWrite.safeParse(given).data ?? refuseEarly("The author does not understand this write.");
  if (write.kind === "entry" || write.kind === "account") {
    const { isHandedBack } = given as { isHandedBack?: unknown };
    const isFirst = (isHandedBack || !write.after) && (await noteHandedBack(context, subject));
    if (isHandedBack && !isFirst) return keepIfOther(context, subject, write);
  }
  switch (write.kind) {
    case "entry":
      return [(await takeEntry(context, subject, write, `A visitor wrote this on ${replica}.`)) ?? []].flat();
    case "account":
      return takeAccount(context, subject, write);
    case "submission":
      return takeSubmission(context, subject, write, replica).then(() => []);
    case "misses":
      return addMisses(context.db, write.counts).then(() => []);
    case "mail":
      return takeMail(context, subject, write).then(() => []);
    case "event":
      return takeEvent(context, replica, write).then(() => []);
  }
}

async function noteHandedBack({ db }: Context, subject: string): Promise<boolean> {
  return (await db.insert(handedBack).values({ subject }).onConflictDoNothing()).rowCount === 1;
}

/** The instance's own changes have come before this, as writes. So what still differs is most likely older. */
async function keepIfOther(context: Context, id: string, write: EntryWrite | AccountWrite): Promise<Loss[]> {
  const wordsOf = (after: unknown): Omit<Loss, "reason"> => describeWrite(context, { ...write, after });
  const current = await (write.kind === "entry" ? findHead(context.db, LIVE, id) : readAccount(context, id));
  const own = wordsOf(write.after);
  if (!current || isSameJson(Object.fromEntries(own.lost), Object.fromEntries(wordsOf(current).lost)))
    return [];
  return [{ ...own, reason: "Another instance handed back its version first, which stands." }];
}

const hasMember = async ({ db }: Context, id: string): Promise<boolean> =>
  (await db.$count(users, and(eq(users.id, id), isMember))) > 0;

/** A mail goes with its account, so that no link is sent that leads nowhere. */
async function takeMail(
  context: Context,
  id: string,
  { recipient, subject, body }: z.output<typeof mailWrite>,
): Promise<void> {
  if (await hasMember(context, id))
    await queueMail(
      context,
      { id, email: recipient },
      { subject, text: body.text, html: { markup: body.html } },
    );
}

async function takeEvent(
  context: Context,
  replica: string,
  { kind, detail, ...event }: z.output<typeof eventWrite>,
): Promise<void> {
  const gone: string[] = [];
  for (const id of new Set([event.actor, event.subject])) {
    if (!id || (await hasMember(context, id))) continue;
    if ((await context.db.$count(users, eq(users.id, id))) > 0)
      throw new Refusal("forbidden", "An instance can't record what an author did.");
    gone.push(id);
  }
  await context.db.insert(audit).values({
    ...event,
    id: newId(),
    topic: "accounts",
    detail: [detail, `On ${replica}.`].filter(Boolean).join(" "),
  });
  for (const id of gone) await forgetInAudit(context, id);
}

/** What a write holds, in words, and without anything that opens an account. */
export function describeWrite({ model }: Context, given: unknown): Omit<Loss, "reason"> {
  const write = anyWrite.safeParse(given).data;
  if (write?.kind === "entry") {
    const type = model.types.get(write.type);
    const title = `${type?.label ?? write.type}: ${write.after ? (write.before ? "a change" : "a new entry") : "a deletion"}`;
    return { title, lost: inWords(type?.fields ?? {}, (write.after ?? write.before)?.data ?? {}) };
  }
  if (write?.kind === "submission") {
    const files = write.files.map(({ name }): [string, string] => ["File", name]);
    return {
      title: `A form on ${write.page}`,
      lost: [...write.typed.map(([, text]): [string, string] => ["Answer", text]), ...files],
    };
  }
  const account = write?.kind === "account" && (write.after ?? write.before);
  if (!account) return { title: "A write", lost: [] };
  const { name, email, loginName, profile, area } = account;
  return {
    title: titleOf(account),
    lost: [
      ...inWords({}, { name, email, loginName }),
      ...inWords(model.areas.get(area)?.profile ?? {}, profile),
    ],
  };
}

/** Whoever registered second gets the mail that a second registration on one server sends. */
export async function tellLoser(context: Context, given: unknown, reason: string): Promise<void> {
  const account = reason === ADDRESS_TAKEN ? accountWrite.parse(given).after : undefined;
  const area = context.model.areas.get(account?.area ?? "");
  const holder = account && area && (await findByLogin(context.db, area, account.email));
  if (!area || !holder) return;
  await inTransaction(context, (inner) => sendNotice(inner, area, holder, "alreadyRegistered")).catch(
    (error: unknown) => context.log.error({ err: error }, "A notice could not be sent."),
  );
}
