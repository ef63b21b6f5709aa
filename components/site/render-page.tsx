import type { ComponentProps, ReactNode } from "react";
import type { Scope } from "#lib/operations/scope";
import { composePage } from "#lib/pages/compose";
import type { Shown } from "#lib/pages/visit";
import { currentExchange } from "#lib/server/runtime";
import { PageDocument } from "./page-document";

/** React calls the views later, so the scope goes on the request, where their `content` calls find it. */
export async function renderPage(
  given: Scope,
  shown: Shown,
  props: Omit<ComponentProps<typeof PageDocument>, "composed">,
): Promise<ReactNode> {
  const exchange = currentExchange();
  const scope = (exchange.scope = { ...given, website: shown.lineage[0]?.id });
  return (
    <PageDocument
      {...props}
      composed={await composePage({ ...scope, ...shown, query: exchange.url.searchParams })}
    />
  );
}
