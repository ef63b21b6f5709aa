import { connection } from "next/server";
import type { ReactNode } from "react";
import { composePage } from "#lib/pages/compose";
import { visit } from "#lib/pages/visit";
import { LIVE } from "#lib/publishing/stages";
import { anonymousCaller } from "#lib/server/bundled";
import { currentExchange, currentRoot } from "#lib/server/runtime";
import { PageDocument } from "../site/page-document";
import { PlainDocument } from "../site/plain-document";

/** Every address that no other route has. It reads the live stage alone, whoever asks. */
export default async function SitePage(): Promise<ReactNode> {
  await connection();
  const exchange = currentExchange();
  const { db, model } = anonymousCaller();
  const root = currentRoot();
  const found = await visit(db, LIVE, exchange.url, root);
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
  const composed = await composePage(model, { db, stage: LIVE, lineage: found.lineage, root });
  return <PageDocument composed={composed} isUnlisted={found.status === 404} />;
}
