import type { ReactNode } from "react";
import { plainSection } from "#components/site/page-document";
import { PlainFrame } from "#components/site/plain-document";
import { renderPage } from "#components/site/render-page";
import type { Area } from "#lib/model/area";
import type { Scope } from "#lib/operations/scope";
import type { ComposedBlock } from "#lib/pages/compose-blocks";
import { currentExchange } from "#lib/server/runtime";
import { frameFor } from "#lib/users/pages/frame";
import type { Sheet } from "#lib/users/pages/sheet";
import { SheetView } from "./sheet-view";
import { SignOutWatcher } from "./sign-out-watcher";

/** A ready page of a site's area, in the site's own layout. */
export async function renderSheet(scope: Scope, area: Area, page: string, sheet: Sheet): Promise<ReactNode> {
  const exchange = currentExchange();
  const frame = await frameFor(scope, exchange.url, area, page, sheet.title);
  const view = <SheetView sheet={sheet} />;
  exchange.reply = { status: sheet.status ?? 200 };
  if (!frame)
    return (
      <PlainFrame title={sheet.title}>
        {view}
        <SignOutWatcher />
      </PlainFrame>
    );

  const renderSection = (name: string, blocks: readonly ComposedBlock[]): ReactNode =>
    name === frame.section ? view : plainSection(name, blocks);
  return renderPage(scope, frame, { isUnlisted: true, renderSection });
}
