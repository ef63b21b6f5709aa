import { connection } from "next/server";
import type { ReactNode } from "react";
import { renderSheet } from "#components/account/render-sheet";
import { renderSharedDraft } from "#components/site/shared-draft";

import { databaseOn } from "#db/database";
import { snapshotOn } from "#db/snapshot";
import { pageCache } from "#lib/cache/api";
import { statusOfRefused } from "#lib/forms/controls";
import { type Area, areaNamed } from "#lib/model/area";
import type { Scope } from "#lib/operations/scope";

import { identityOf, visit } from "#lib/pages/visit";
import { visitorCaller } from "#lib/server/bundled";
import { currentExchange } from "#lib/server/runtime";
import { SHARED_SLUG } from "#lib/sharing/shares";
import { findHeldAway } from "#lib/users/held";
import { accountUrl, wayBackTo } from "#lib/users/urls";
import { PlainDocument } from "../site/plain-document";
import { renderPage } from "../site/render-page";

/** Every address that no other route has. Apart from a shared draft, it reads the live stage alone, whoever asks. */
export default async function SitePage(): Promise<ReactNode> {
  await connection();
  const exchange = currentExchange();
  const { url, account, runtime, ended, reading } = exchange;

  const scope = {
    ...visitorCaller(),
    db: reading?.db ?? databaseOn(snapshotOn(runtime.pool, runtime.snapshots, ended)),
  };
  if (account) return renderSheet(scope, areaNamed(scope.model, account.area), account.page, account.sheet);
  const held = findHeldAway();
  if (held) return redirect(303, held);

  const path = url.pathname.slice(scope.root.basePath.length);
  const [, first, token = ""] = path.split("/");
  if (first === SHARED_SLUG) {
    pageCache.skip();
    return renderSharedDraft(scope, token);
  }

  const found = await visit(scope, url);
  if ("location" in found) {
    // A refused form is sent again to where its page has moved, so that what was typed is shown there.
    const isResent =
      exchange.refusedForm && found.location.startsWith("/") && found.location.endsWith(url.search);
    return redirect(isResent ? 307 : found.status, found.location);
  }
  if ("area" in found) return turnAway(scope, areaNamed(scope.model, found.area), found.status);
  const area = found.status === 404 && [...scope.model.areas.values()].find((one) => one.path === path);
  if (area) return redirect(303, accountUrl(scope, area, "account"));

  exchange.page = identityOf(scope, found);
  exchange.reply = {
    status:
      found.status === 200 && exchange.refusedForm ? statusOfRefused(exchange.refusedForm) : found.status,
  };
  if (found.lineage.length === 0) {
    return <PlainDocument title="Page not found">There is no page at this address.</PlainDocument>;
  }
  return renderPage(scope, found, { isUnlisted: found.status === 404 });
}

function redirect(status: number, location: string): ReactNode {
  currentExchange().reply = { status, headers: { location } };
  return (
    <PlainDocument title={status === 303 ? "One step first" : "This page has moved"}>
      {/* After a server action the router shows this body, and takes no notice of the status. */}
      <meta httpEquiv="refresh" content={`0;url=${location}`} />
      <a href={location}>{status === 303 ? "Go on." : "Go to its new address."}</a>
    </PlainDocument>
  );
}

/** Neither answer names the page. */
function turnAway(scope: Scope, area: Area, status: 401 | 403): ReactNode | Promise<ReactNode> {
  const next = wayBackTo(currentExchange().url, scope.root.basePath);
  // The site's own page for the terms may itself be restricted, and nobody could then accept them.
  if (currentExchange().sessions.users.get(area.key)?.hold) {
    return redirect(
      303,
      accountUrl(scope, { ...area, urls: {} }, "terms", {
        next: currentExchange().url.searchParams.get("next") ?? undefined,
      }),
    );
  }
  if (status === 401) return redirect(303, accountUrl(scope, area, "sign-in", { next }));
  return renderSheet(scope, area, "account", {
    status,
    title: "No access",
    lead: "You are signed in, but your account does not include this page.",
    links: [{ label: "Your account", href: accountUrl(scope, area, "account") }],
  });
}
