import { createHash } from "node:crypto";
import { passes } from "#lib/access/permit";
import { hashOf } from "#lib/content/hash";
import type { Head } from "#lib/content/heads";
import { newId } from "#lib/content/ids";
import type { Scope } from "#lib/operations/scope";
import { sign } from "#lib/operations/signature";
import { inTransaction } from "#lib/operations/transaction";
import { isInstance } from "#lib/publishing/stages";
import { post } from "#lib/replication/instance/outbox";
import { addressCounter } from "#lib/users/limits";
import { HONEYPOT, ONCE, type RefusedForm } from "./controls";
import { FORM, formsOf } from "./forms-of";
import { judge, type SentFile } from "./judge";
import { questionsIn } from "./questions";
import { sniffed, type SubmissionWrite, takeSubmission } from "./take";

export interface SentForm {
  readonly typed: URLSearchParams;
  readonly files: readonly SentFile[];
  readonly page: string;
  /** Whatever tells one browser from another behind the same address. */
  readonly browser: string;
}

/** Takes a visitor's form, on the author or on an instance. It gives what keeps it from being taken. */
export async function submitForm(
  scope: Scope,
  form: Head,
  { typed, files: sent, page, browser }: SentForm,
): Promise<RefusedForm["errors"]> {
  // A robot is thanked like anyone, so that it learns nothing.
  if (typed.get(HONEYPOT)) return new Map();
  const { answers, files, errors } = judge(
    questionsIn(form.data),
    typed,
    await Promise.all(sent.map(sniffed)),
  );
  if (errors.size > 0) return errors;

  const counter = addressCounter(
    scope,
    { key: FORM },
    form.id,
    formsOf(scope.model)?.limit ?? { count: 0, seconds: 0 },
  );
  if (!(await passes(counter.take()))) return new Map([["", ["tooMany"]]]);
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
    typed: [...typed].filter(([name]) => answers.some(({ id }) => id === name)),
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
  await inTransaction({ ...scope, now: new Date() }, (context) =>
    isInstance(context) ? post(context.db, newId(), write) : takeSubmission(context, newId(), write),
  );
  return errors;
}
