import type { IncomingMessage, ServerResponse } from "node:http";
import { findVisible } from "#lib/access/visibility";
import { cleanName } from "#lib/assets/intake/store-upload";
import type { Head } from "#lib/content/heads";
import { entryId } from "#lib/content/ids";
import { isRefusal, Refusal } from "#lib/operations/refusal";
import type { Scope } from "#lib/operations/scope";
import { localeOf, locationFrom } from "#lib/pages/addresses";
import { findWebsite } from "#lib/pages/find-page";
import { LIVE } from "#lib/publishing/stages";
import { toEntries } from "#lib/queries/entry";
import { answer } from "#lib/server/answer";
import { readBody } from "#lib/server/forms";
import { readMultipart } from "#lib/server/multipart";
import { dropRest, STATUS_OF_REFUSAL } from "#lib/server/refusals";
import { currentExchange, visitorScope } from "#lib/server/runtime";
import type { Link } from "#lib/fields/link/index";
import { anchorOfForm, FORM_PARAMETER, SENT_PARAMETER } from "./controls";
import { FORM, formsOf } from "./forms-of";
import type { SentFile } from "./judge";
import { languageOfForm } from "./language";
import { MAX_FILE_MB } from "./questions";
import { type SentForm, submitForm } from "./submit";
import type { Saying } from "./words";

/** Beyond this, a request is not read to its end so as to keep what was typed. */
const MAX_REQUEST_MB = 200;
const LIMITS = { files: 100, fields: 1000, parts: 1100, fieldSize: 100_000 };
const MAX_TEXT_LENGTH = 500_000;
/** With the folders that some browsers send. */
const LONGEST_FILE_NAME = 1000;

/**
 * Takes a form that an author has built, before Next.js, whose pages can't read one. It says whether it has answered.
 * If not, Next.js shows the page again, with what this leaves on the exchange.
 */
export async function routeForms(request: IncomingMessage, response: ServerResponse): Promise<boolean> {
  const exchange = currentExchange();
  const { url, runtime } = exchange;
  const id = entryId.safeParse(url.searchParams.get(FORM_PARAMETER)).data;
  if (!id || request.method !== "POST" || request.headers["next-action"] || !formsOf(runtime.model))
    return false;

  const scope = visitorScope();
  const [form] = await findVisible(scope, LIVE, [id]);
  if (form?.type !== FORM)
    return answer(response, 404, "This form is no longer open. Go back to keep what you typed.");

  let sent: Pick<SentForm, "typed" | "files">;
  try {
    sent = await readSent(request);
  } catch (error) {
    if (!isRefusal(error)) throw error;
    dropRest(request);
    return answer(response, STATUS_OF_REFUSAL[error.code] ?? 400, error.message);
  }
  const errors = await submitForm(scope, form, {
    ...sent,
    page: url.pathname,
    language: await languageOfForm(scope, form, url),
    browser: request.headers["user-agent"] ?? "",
  }).catch((error: unknown) => {
    runtime.log.error({ err: error }, "A form could not be stored.");
    return new Map<string, Saying>([["", ["failed"]]]);
  });
  if (errors.size === 0) {
    response
      .writeHead(303, { location: await addressAfter(scope, form, url), "cache-control": "no-store" })
      .end();
    return true;
  }
  exchange.refusedForm = {
    id,
    errors,
    typed: sent.typed,
    fileNames: new Map(sent.files.map(({ question, name }) => [question, name])),
  };
  request.method = "GET";
  return false;
}

async function readSent(request: IncomingMessage): Promise<Pick<SentForm, "typed" | "files">> {
  const tooLarge = new Refusal(
    "too-large",
    `This form holds too much. Go back, and send at most ${MAX_FILE_MB} MB.`,
  );
  const files: SentFile[] = [];
  let [room, total] = [MAX_FILE_MB * 1e6, 0];
  request
    .on("data", ({ length }: Buffer) => (total += length) > MAX_REQUEST_MB * 1e6 && request.destroy())
    .pause();
  if (Number(request.headers["content-length"]) > MAX_REQUEST_MB * 1e6) throw tooLarge;
  const typed = await readMultipart(request, {
    limits: LIMITS,
    maxTextLength: MAX_TEXT_LENGTH,
    async onFile(question, name, body) {
      const bytes = await readBody(body, room);
      const fits = bytes !== null && bytes.length <= room;
      if (fits) room -= bytes.length;
      // A control with no file chosen is sent too, without a name.
      if (name)
        files.push({ question, name: cleanName(name.slice(-LONGEST_FILE_NAME)), bytes: fits ? bytes : null });
    },
  });
  return { typed, files };
}

async function addressAfter(scope: Scope, form: Head, url: URL): Promise<string> {
  const website = await findWebsite(scope, url);
  const [entry] = await toEntries(
    { ...scope, website: website?.id, locale: localeOf(scope.model, website ? [website] : []) },
    [form],
  );
  const back = new URL(url);
  back.searchParams.delete(FORM_PARAMETER);
  back.searchParams.set(SENT_PARAMETER, form.id);
  const target = new URL(
    (entry?.props.next as Link | null)?.href ?? `${back.href}#${anchorOfForm(form.id)}`,
    url,
  );
  return locationFrom(url, target);
}
