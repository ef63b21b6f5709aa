import type { IncomingMessage, ServerResponse } from "node:http";
import { ADMIN_AREA } from "#lib/access/grants";
import type { Area } from "#lib/model/area";
import { answer } from "#lib/server/answer";
import { isForm, isReading, readForm } from "#lib/server/forms";
import { currentExchange } from "#lib/server/runtime";
import { keepAddressPrivate } from "#lib/server/security/headers";
import { accountsOf } from "../api/accounts";
import { findHeldAway } from "../held";
import { randomText } from "../store";
import { accountPageAt, wayBackTo } from "../urls";
import { answerOnce } from "./answer-once";
import { openPage } from "./open-page";

/**
 * Takes the forms of the ready pages, before Next.js, whose pages can neither read a plain form nor set a cookie. It
 * says whether it has answered. If not, Next.js does, and shows the sheet that this leaves on the exchange.
 */
export async function routeAccounts(
  request: IncomingMessage,
  response: ServerResponse,
  path: string,
): Promise<boolean> {
  const exchange = currentExchange();
  const found = accountPageAt(exchange.runtime.model, decodeURIComponent(path));
  const isOwnForm = found !== undefined && isForm(request);
  const held =
    !isOwnForm && !isReading(request) && !`${path}/`.startsWith(`/${ADMIN_AREA}/`) && findHeldAway();
  if (held && request.headers["sec-fetch-mode"] === "navigate") return redirect(response, held);
  if (held) return answer(response, 403, "Your account needs something first. Reload the page to see what.");
  if (!found) return false;

  keepAddressPrivate(response);
  const sent = isOwnForm ? await readForm(request) : undefined;
  if (sent === null) return answer(response, 413, "This form holds too much. Go back, and shorten it.");
  if (found.page === "password-policy") return answerPolicy(response, found.area, sent);

  const opened = await openPage(found.area, found.page, sent, (act) =>
    answerOnce({ request, response, area: found.area, fields: sent ?? new URLSearchParams() }, act),
  );
  if (typeof opened === "string") {
    // A server action goes on to its own checks.
    return (isOwnForm || isReading(request)) && redirect(response, opened);
  }
  // After a server action's redirect, the browser may show this page under another address.
  const { basePath } = exchange.runtime;
  const forms = opened.forms?.map((form) => ({
    ...form,
    once: randomText(),
    action: form.action ?? basePath + wayBackTo(exchange.url, basePath),
  }));
  exchange.account = { area: found.area.key, page: found.page, sheet: { ...opened, forms } };
  exchange.reply = { status: opened.status ?? 200 };
  if (isOwnForm) request.method = "GET";
  return false;
}

function redirect(response: ServerResponse, location: string): true {
  response.writeHead(303, { location, "cache-control": "no-store" }).end();
  return true;
}

/** The policy and, for a form with a password, the keys of the criteria that it does not meet. */
async function answerPolicy(
  response: ServerResponse,
  area: Area,
  sent: URLSearchParams | undefined,
): Promise<true> {
  const { passwordPolicy } = accountsOf(area);
  const text = (name: string): string => sent?.get(name)?.slice(0, 10_000) ?? "";
  const unmet =
    sent &&
    (await passwordPolicy.check(text("password"), { email: text("email"), loginName: text("loginName") }));
  const { description, criteria } = passwordPolicy.describe();
  // A validator's options may hold a list of passwords, or a key.
  const shown = criteria.map(({ options, ...criterion }) => criterion);
  response
    .writeHead(200, { "content-type": "application/json", "cache-control": "no-store" })
    .end(JSON.stringify({ description, criteria: shown, unmet: unmet?.map(({ key }) => key) }));
  return true;
}
