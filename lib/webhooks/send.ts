import { createHmac } from "node:crypto";
import { cleanText } from "#lib/content/clean-data";
import { causeOf } from "#lib/operations/errors";
import type { Caller } from "#lib/operations/operation";
import { requestOutside } from "#lib/outbound/request";

const PATIENCE_SECONDS = 15;
export const SECRET_PREFIX = "whsec_";

export interface Message {
  /** The same on every attempt, so that a receiver can tell a repeat. */
  readonly id: string;
  readonly url: string;
  readonly body: string;
  readonly secret: string;
}

export interface Sent {
  readonly isTaken: boolean;
  readonly status?: number | undefined;
  readonly outcome: string;
}

/** What the webhooks of forms are signed with. It is not in the form, which public instances have too. */
export function formSecretOf({ secret }: Caller): string {
  return SECRET_PREFIX + createHmac("sha256", secret).update("form-webhooks").digest("base64");
}

/** Posts a message with a Standard Webhooks signature. The reply's body is never read, so it can't be shown to anyone. */
export async function sendSigned(
  { allowedRanges: allowed }: Caller,
  { id, url, body, secret }: Message,
): Promise<Sent> {
  const timestamp = String(Math.floor(Date.now() / 1000));
  const key = Buffer.from(secret.slice(SECRET_PREFIX.length), "base64");
  const headers = {
    "content-type": "application/json",
    "user-agent": "Footlight",
    "webhook-id": id,
    "webhook-timestamp": timestamp,
    "webhook-signature": `v1,${createHmac("sha256", key).update(`${id}.${timestamp}.${body}`).digest("base64")}`,
  };
  const signal = AbortSignal.timeout(PATIENCE_SECONDS * 1000);
  try {
    const { statusCode: status = 0 } = (
      await requestOutside(url, { method: "POST", headers, body, signal, allowed })
    ).destroy();
    const advice = status >= 300 && status < 400 ? " Redirects are not followed." : "";
    return {
      status,
      isTaken: status >= 200 && status < 300,
      outcome: `It answered with HTTP ${status}.${advice}`,
    };
  } catch (error) {
    return {
      isTaken: false,
      outcome: signal.aborted
        ? `It did not answer in ${PATIENCE_SECONDS} seconds.`
        : cleanText(causeOf(error)),
    };
  }
}
