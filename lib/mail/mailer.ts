import { createTransport, type Transporter } from "nodemailer";
import type { Body } from "./queue";

export interface SmtpSettings {
  readonly url: string;
  readonly from: string;
}

/** Hands a mail to the SMTP server. */
export type Mailer = (mail: Body & { id: string; recipient: string; subject: string }) => Promise<void>;

/** Mail goes out one by one, so a silent server must not hold it up for nodemailer's ten minutes. */
const PATIENCE_MS = 30_000;

function transportTo(url: string): Transporter {
  const address = new URL(url);
  for (const name of ["connectionTimeout", "socketTimeout"]) {
    if (!address.searchParams.has(name)) address.searchParams.set(name, String(PATIENCE_MS));
  }
  return createTransport(address.href);
}

/** Connects and signs in, or throws. */
export async function verifySmtp({ url }: SmtpSettings): Promise<void> {
  await transportTo(url).verify();
}

export function openMailer({ url, from }: SmtpSettings): Mailer {
  const transport = transportTo(url);
  const domain = from.match(/@([^\s>]+)/)?.[1];
  return async ({ id, recipient, subject, text, html, replyTo }) => {
    // With the same id, a mail that is sent twice after a crash shows once.
    await transport.sendMail({
      from,
      to: { name: "", address: recipient },
      replyTo: replyTo && { name: "", address: replyTo },
      subject,
      text,
      html,
      messageId: `<${id}@${domain}>`,
    });
  };
}
