"use client";

import { createContext, use, useEffect, useEffectEvent, useState } from "react";
import type { Verb } from "#lib/access/grants";
import type { AssetList, AssetQuery } from "#lib/assets/list-assets";
import type { StoredFile } from "#lib/assets/stored-file";
import { settle, type Outcome } from "#lib/operations/outcome";
import type { PageMatch } from "#lib/pages/list-pages";
import type { ChoiceList, ChoiceQuery } from "#lib/queries/choices";

/** What pickers need of the admin. It provides them, so that primitives and field editors need not import it. */
export interface Services {
  searchPages(query: {
    text?: string;
    ids?: string[];
    forLink?: boolean;
    limit?: number;
  }): Promise<Outcome<PageMatch[]>>;
  listChoices(query: ChoiceQuery & { address: string; entry?: string }): Promise<Outcome<ChoiceList>>;
  listAssets(query: AssetQuery): Promise<Outcome<AssetList>>;
  addAsset(input: {
    id?: string;
    file: StoredFile;
    folder?: string | null;
  }): Promise<Outcome<{ id: string }>>;
  /** Whether the author's roles allow this on a type. It decides only what is offered. */
  may(verb: Verb, type: string): boolean;
  entryPath(id: string): string;
  readonly maxUploadMb: number;
}

export const ServicesContext = createContext<Services | undefined>(undefined);

export function useServices(): Services {
  const services = use(ServicesContext);
  if (!services) throw new Error("This component works only inside the admin.");
  return services;
}

export interface Answer<Value> {
  /** The latest one, which is stale while the next loads. */
  readonly outcome: Outcome<Value> | undefined;
  readonly isStale: boolean;
  reload(): void;
}

const TYPING_PAUSE_MS = 120;

/** Asks the server whenever the query changes. Without a query it asks nothing. */
export function useAnswer<Query, Value>(
  query: Query | undefined,
  ask: (query: Query) => Promise<Outcome<Value>>,
): Answer<Value> {
  const [round, setRound] = useState(0);
  const key = query === undefined ? undefined : JSON.stringify([query, round]);
  const [answer, setAnswer] = useState<{ key: string; outcome: Outcome<Value> }>();
  const send = useEffectEvent(() => settle(ask(query as Query)));
  useEffect(() => {
    if (key === undefined) return;
    let isWanted = true;
    const timer = setTimeout(async () => {
      const outcome = await send();
      if (isWanted) setAnswer({ key, outcome });
    }, TYPING_PAUSE_MS);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [key]);
  return {
    outcome: answer?.outcome,
    isStale: answer?.key !== key,
    reload: () => setRound((last) => last + 1),
  };
}
