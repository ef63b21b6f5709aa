import type { ComponentProps, ReactNode } from "react";
import type { Scope } from "#lib/operations/scope";
import { localeOf } from "#lib/pages/addresses";
import { composePage } from "#lib/pages/compose";
import type { Shown } from "#lib/pages/visit";
import { currentExchange } from "#lib/server/runtime";
import { PageDocument } from "./page-document";

export type PageOptions = Omit<ComponentProps<typeof PageDocument>, "composed">;

/** React calls the views later, so the scope goes on the request, where their `content` calls find it. */
export async function renderPage(given: Scope, shown: Shown, options: PageOptions): Promise<ReactNode> {
  const exchange = currentExchange();
  const scope = (exchange.scope = {
    ...given,
    website: shown.lineage[0]?.id,
    locale: localeOf(given.model, shown.lineage),
  });
  return (
    <PageDocument
      {...options}
      composed={await composePage({ ...scope, ...shown, query: exchange.url.searchParams })}
    />
  );
}
