import type { ReactNode } from "react";
import type { Caller } from "#lib/operations/operation";
import { currentExchange } from "#lib/server/runtime";
import { openShare } from "#lib/sharing/open-share";
import { PlainDocument } from "./plain-document";
import { renderPage } from "./render-page";
import { Ribbon } from "./ribbon";

/** The address is the secret, so it is not passed on to other sites, and not indexed. */
const HEADERS = { "referrer-policy": "no-referrer", "x-robots-tag": "noindex" };

export async function renderSharedDraft(caller: Caller, token: string): Promise<ReactNode> {
  const opened = await openShare(caller, token);
  currentExchange().reply = { status: opened ? 200 : 404, headers: HEADERS };
  if (!opened) {
    return (
      <PlainDocument title="This link no longer works">
        It has expired or been revoked. Ask its sender for a new one.
      </PlainDocument>
    );
  }
  return renderPage(opened.scope, opened.shown, {
    isUnlisted: true,
    children: <Ribbon>A draft, not yet published</Ribbon>,
  });
}
