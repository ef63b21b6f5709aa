import { connection } from "next/server";
import type { ReactNode } from "react";
import { renderSharedDraft } from "#components/site/shared-draft";
import { visit } from "#lib/pages/visit";
import { LIVE } from "#lib/publishing/stages";
import { anonymousCaller } from "#lib/server/bundled";
import { currentExchange } from "#lib/server/runtime";
import { SHARED_SLUG } from "#lib/sharing/shares";
import { PlainDocument } from "../site/plain-document";
import { renderPage } from "../site/render-page";

/** Every address that no other route has. Apart from a shared draft, it reads the live stage alone, whoever asks. */
export default async function SitePage(): Promise<ReactNode> {
  await connection();
  const exchange = currentExchange();
  const scope = { ...anonymousCaller(), stage: LIVE };
  const [, first, token = ""] = exchange.url.pathname.slice(scope.root.basePath.length).split("/");
  if (first === SHARED_SLUG) return renderSharedDraft(scope, token);
  const found = await visit(scope, exchange.url);
  if ("location" in found) {
    exchange.reply = { status: found.status, headers: { location: found.location } };
    return (
      <PlainDocument title="This page has moved">
        <a href={found.location}>Go to its new address.</a>
      </PlainDocument>
    );
  }
  exchange.reply = { status: found.status };
  if (found.lineage.length === 0) {
    return <PlainDocument title="Page not found">There is no page at this address.</PlainDocument>;
  }
  return renderPage(scope, found, { isUnlisted: found.status === 404 });
}
