import { connection } from "next/server";
import type { ReactNode } from "react";
import { visit } from "#lib/pages/visit";
import { LIVE } from "#lib/publishing/stages";
import { anonymousCaller } from "#lib/server/bundled";
import { currentExchange } from "#lib/server/runtime";
import { PlainDocument } from "../site/plain-document";
import { renderPage } from "../site/render-page";

/** Every address that no other route has. It reads the live stage alone, whoever asks. */
export default async function SitePage(): Promise<ReactNode> {
  await connection();
  const exchange = currentExchange();
  const scope = { ...anonymousCaller(), stage: LIVE };
  const found = await visit(scope, exchange.url);
  if (found.status === 301) {
    exchange.reply = { status: 301, headers: { location: found.location } };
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
