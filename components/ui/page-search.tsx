"use client";

import { createContext, use, useEffect, useState } from "react";
import { settle, type Outcome } from "#lib/operations/outcome";
import type { PageMatch } from "#lib/pages/list-pages";

type Query = { text: string } | { ids: string[] };

/** The admin provides the server action, so that primitives and field editors need not know it. */
export const PageSearchContext = createContext<(query: Query) => Promise<Outcome<PageMatch[]>>>(() =>
  Promise.reject(new Error("Pages can be searched only inside the admin.")),
);

const TYPING_PAUSE_MS = 120;

/** The latest answer, which is stale while the next one loads. Without a query it asks nothing. */
export function usePageSearch(query: Query | undefined): {
  outcome?: Outcome<PageMatch[]>;
  isStale: boolean;
} {
  const search = use(PageSearchContext);
  const key = JSON.stringify(query);
  const [answer, setAnswer] = useState<{ key: string; outcome: Outcome<PageMatch[]> }>();
  useEffect(() => {
    if (key === undefined) return;
    let isWanted = true;
    const timer = setTimeout(async () => {
      const outcome = await settle(search(JSON.parse(key) as Query));
      if (isWanted) setAnswer({ key, outcome });
    }, TYPING_PAUSE_MS);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [key, search]);
  return { outcome: answer?.outcome, isStale: answer?.key !== key };
}
