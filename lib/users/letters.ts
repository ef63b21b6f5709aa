import { framed, html } from "#lib/mail/html";
import { type Mail, queueMail } from "#lib/mail/queue";
import type { Area } from "#lib/model/area";
import type { Context } from "#lib/operations/operation";
import { consult } from "#lib/operations/scope";
import { LIVE } from "#lib/publishing/stages";
import { type Account, toAccount } from "./account";
import type { UserRow } from "./store";
import { issueToken } from "./tokens";
import { hasPage, linkTo } from "./urls";

/** What a template is given. */
export interface Letter {
  readonly user: Account;
  /** The link with the token or, in a notice, that of the page where a user gets back in. */
  readonly url: string;
  readonly expiresAt: Date | null;
  /** The host's name, and the area's label. */
  readonly site: string;
}

/** Makes a mail, or some parts of one. The rest is that of `standard`. */
export type MailTemplate = (letter: Letter, standard: Mail) => Partial<Mail> | Promise<Partial<Mail>>;

const PURPOSES = { verification: "verify", recovery: "recover", invitation: "invitation" } as const;

const IF_NOT_YOU = "If it was not you, act now: someone else may be using your account.";

// They leave out the user's name: anyone can register, with any name, at someone else's address.
const WORDS = {
  verification: [
    "Verify your email address",
    "Open the link to confirm that this address is yours.",
    "Verify my address",
    "If you did not ask for this, ignore it.",
  ],
  recovery: [
    "Choose a new password",
    "Someone asked for a new password for your account.",
    "Choose a new password",
    "If it was not you, ignore this. Your password stays as it is.",
  ],
  invitation: [
    "You are invited",
    "An account has been made for you.",
    "Accept the invitation",
    "If you did not expect this, ignore it.",
  ],
  passwordChanged: [
    "Your password was changed",
    "The password of your account has just been changed.",
    "Go to my account",
    IF_NOT_YOU,
  ],
  emailChanged: [
    "Your email address was changed",
    "Your account has a new email address, and no longer uses this one.",
    "Go to my account",
    IF_NOT_YOU,
  ],
  alreadyRegistered: [
    "You have an account already",
    "Someone tried to register with this address, which has an account.",
    "Get back in",
    "If it was not you, ignore this. Nothing has changed.",
  ],
} as const;

type Kind = keyof typeof WORDS;

export type MailTemplates = { readonly [Name in Kind]?: MailTemplate };

interface LinkOptions {
  /** A local path to go to afterwards. */
  readonly next?: string | undefined;
  /** The mail goes to this address, and its link makes that the account's. */
  readonly newEmail?: string | undefined;
}

/** Mails a link with a new token. */
export async function sendLink(
  context: Context,
  area: Area,
  user: UserRow,
  kind: keyof typeof PURPOSES,
  { next, newEmail }: LinkOptions = {},
): Promise<void> {
  const purpose = PURPOSES[kind];
  const { token, expiresAt } = await issueToken(context, user, purpose, area[kind].expirySeconds, newEmail);
  const recipient = { ...user, email: newEmail ?? user.email };
  await send(context, area, recipient, kind, { url: linkTo(context, area, purpose, token, next), expiresAt });
}

export function sendNotice(
  context: Context,
  area: Area,
  user: UserRow,
  kind: Exclude<Kind, keyof typeof PURPOSES>,
  { next }: Pick<LinkOptions, "next"> = {},
): Promise<void> {
  const page = kind === "alreadyRegistered" && hasPage(area, "recover") ? "recover" : "sign-in";
  return send(context, area, user, kind, {
    url: linkTo(context, area, page, undefined, next),
    expiresAt: null,
  });
}

async function send(
  context: Context,
  area: Area,
  user: UserRow,
  kind: Kind,
  link: Pick<Letter, "url" | "expiresAt">,
): Promise<void> {
  const letter = {
    ...link,
    user: toAccount(area, user),
    site: `${new URL(context.ownOrigin).hostname} · ${area.label}`,
  };
  const standard = standardMail(kind, letter);
  const template = area.mail?.[kind];
  const own = template && (await consult(context, () => template(letter, standard), LIVE));
  await queueMail(context, user, { ...standard, ...own });
}

function standardMail(kind: Kind, { url, expiresAt, site }: Letter): Mail {
  const [subject, lead, label, closing] = WORDS[kind];
  const until = expiresAt?.toLocaleString("en-GB", {
    dateStyle: "long",
    timeStyle: "short",
    timeZone: "UTC",
  });
  const note = until ? `The link works once, until ${until} UTC. ${closing}` : closing;
  return {
    subject: `${subject} · ${site}`,
    text: `${lead}\n\n${label}: ${url}\n\n${note}\n\n${site}\n`,
    html: framed(
      html`<p style="color: #62626d">${site}</p>
        <h1 style="font-size: 22px">${subject}</h1>
        <p>${lead}</p>
        <p style="margin: 28px 0">
          <a
            href="${url}"
            style="padding: 12px 20px; border-radius: 6px; background: #1b1b1f; color: #fff; text-decoration: none"
            >${label}</a
          >
        </p>
        <p style="color: #62626d">${note}</p>`,
    ),
  };
}
