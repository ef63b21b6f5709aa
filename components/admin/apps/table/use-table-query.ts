import { usePathname, useRouter, useSearchParams } from "next/navigation";
import { useEffect, useRef, useState, useTransition } from "react";
import type { Table } from "#lib/apps/table";
import type { Values } from "#lib/fields/contract";
import { fieldsFrom } from "../../fields/registry";

const TYPING_PAUSE_MS = 250;

/** What an author narrows a table with. */
interface Narrowing {
  readonly search: string;
  readonly filters: Values;
}

/** A table's search, filters, order and page. They live in its address, and the server reads them there. */
export interface TableQuery extends Narrowing {
  readonly isLoading: boolean;
  /** The address's query without the order and the page: what decides which entries match. */
  readonly matching: Record<string, string>;
  narrow(changes: Partial<Narrowing>): void;
  sortBy(sort: string | undefined): void;
  hrefOf(page: number): string;
  reload(): void;
}

const alreadyShown = new WeakSet<Table>();

export function useTableQuery(table: Table): TableQuery {
  const router = useRouter();
  const path = usePathname();
  const parameters = useSearchParams();
  const [isLoading, startTransition] = useTransition();
  // What was typed runs ahead of the address, until something else, such as the Back button, changes that.
  const [typed, setTyped] = useState<Narrowing & { queries: readonly string[] }>();
  const narrowing = typed?.queries.includes(parameters.toString()) ? typed : table;
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  const fields = fieldsFrom(table.filterFields);

  useEffect(() => {
    const stop = new AbortController();
    addEventListener("popstate", () => (clearTimeout(timer.current), setTyped(undefined)), stop);
    return () => (stop.abort(), clearTimeout(timer.current));
  }, []);

  // The Back button brings back the rows of that time.
  useEffect(() => {
    if (alreadyShown.has(table)) router.refresh();
    alreadyShown.add(table);
  }, [table, router]);

  function queryOf({ search, filters }: Narrowing, sort?: string, page = 1): URLSearchParams {
    const used = Object.entries(filters).filter(
      ([name, value]) => fields[name]?.type.isEmpty(value) === false,
    );
    const given = { q: search, ...Object.fromEntries(used), sort, page: page > 1 && page };
    const texts = Object.entries(given).map(([name, value]) => [
      name,
      typeof value === "string" ? value : value === undefined || value === false ? "" : JSON.stringify(value),
    ]);
    return new URLSearchParams(texts.filter(([, text]) => text));
  }

  const hrefFor = (query: URLSearchParams): string => path + (query.size > 0 ? `?${query}` : "");

  return {
    search: narrowing.search,
    filters: narrowing.filters,
    isLoading,
    matching: Object.fromEntries(queryOf(table)),
    narrow(changes) {
      const next = { search: narrowing.search, filters: narrowing.filters, ...changes };
      const query = queryOf(next, table.sort);
      const earlier = narrowing === typed ? typed.queries : [parameters.toString()];
      setTyped({ ...next, queries: [...earlier, query.toString()] });
      clearTimeout(timer.current);
      timer.current = setTimeout(
        () => startTransition(() => router.replace(hrefFor(query))),
        TYPING_PAUSE_MS,
      );
    },
    sortBy(sort) {
      clearTimeout(timer.current);
      startTransition(() => router.push(hrefFor(queryOf(narrowing, sort))));
    },
    hrefOf: (page) => hrefFor(queryOf(table, table.sort, page)),
    reload: () => startTransition(() => router.refresh()),
  };
}
