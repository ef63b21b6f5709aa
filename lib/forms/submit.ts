import { createHash } from "node:crypto";
import { passes } from "#lib/access/permit";
import { hashOf } from "#lib/content/hash";
import type { Head } from "#lib/content/heads";
import { newId } from "#lib/content/ids";
import { showNumber } from "#lib/fields/number/read";
import type { Scope } from "#lib/operations/scope";
import { sign } from "#lib/operations/signature";
import { inTransaction } from "#lib/operations/transaction";
import { isInstance } from "#lib/publishing/stages";
import { post } from "#lib/replication/instance/outbox";
import { addressCounter, counterFor } from "#lib/users/limits";
import { HONEYPOT, ONCE, type RefusedForm } from "./controls";
import { FORM, formsOf } from "./forms-of";
import { judge, type SentFile } from "./judge";
import { questionsIn } from "./questions";
import { DOUBLE_CLICK_MS, sniffed, type SubmissionWrite, takeSubmission } from "./take";

const FREE_REPEATS = 3;

export interface SentForm {
  readonly typed: URLSearchParams;
  readonly files: readonly SentFile[];
  readonly page: string;
  readonly language: string;
  /** Whatever tells one browser from another behind the same address. */
  readonly browser: string;
}

/** Takes a visitor's form, on the author or on an instance. It gives what keeps it from being taken. */
export async function submitForm(
  scope: Scope,
  form: Head,
  { typed, files: sent, page, language, browser }: SentForm,
): Promise<RefusedForm["errors"]> {
  // A robot is thanked like anyone, so that it learns nothing.
  if (typed.get(HONEYPOT)) return new Map();
  const { answers, files, errors } = judge(
    questionsIn(form.data),
    typed,
    await Promise.all(sent.map(sniffed)),
    language,
  );
  if (errors.size > 0) return errors;

  const sums = files.map(({ bytes }) =>
    createHash("sha256")
      .update(bytes ?? "")
      .digest("hex"),
  );
  const write: SubmissionWrite = {
    ...{
      kind: "submission",
      form: form.id,
      revision: form.revision,
      page: page.slice(0, 2000),
      sentAt: (scope.now ?? new Date()).toISOString(),
    },
    typed: answers.flatMap(({ id, value }) => {
      const texts = typeof value === "number" ? [showNumber(value, "en")] : typed.getAll(id);
      return texts.map((text): [string, string] => [id, text]);
    }),
    hasPlainNumbers: true,
    files: files.map(({ question, name, bytes }) => ({
      question,
      name,
      base64: bytes?.toString("base64") ?? "",
    })),
    fingerprint: sign(
      scope.secret,
      `submission:${hashOf([form.id, answers, sums, typed.get(ONCE) || [scope.address, browser]])}`,
    ),
    isKeyed: Boolean(typed.get(ONCE)),
  };
  if (!(await isWithinLimit(scope, write))) return new Map([["", ["tooMany"]]]);
  await inTransaction({ ...scope, now: new Date() }, (context) =>
    isInstance(context) ? post(context.db, newId(), write) : takeSubmission(context, newId(), write),
  );
  return errors;
}

/** The second click of a double click is not counted, or it could be refused although the form was taken. */
async function isWithinLimit(scope: Scope, { form, fingerprint }: SubmissionWrite): Promise<boolean> {
  const area = { key: FORM };
  const seconds = DOUBLE_CLICK_MS / 1000;
  const counted = counterFor(scope, area, "counted", fingerprint, { count: 1, seconds });
  const repeats = counterFor(scope, area, "repeats", fingerprint, { count: FREE_REPEATS, seconds });
  const isFreeRepeat = async (): Promise<boolean> => (await counted.isFull()) && passes(repeats.take());
  if (await isFreeRepeat()) return true;
  const limit = formsOf(scope.model)?.limit ?? { count: 0, seconds: 0 };
  // The other click may have been counted since.
  if (!(await passes(addressCounter(scope, area, form, limit).take()))) return isFreeRepeat();
  await passes(counted.take());
  return true;
}
