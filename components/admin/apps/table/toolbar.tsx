import { ListFilter } from "lucide-react";
import { useState, type ReactNode } from "react";
import { Button } from "#components/ui/button";
import { lazyPart } from "#components/ui/lazy-part";
import { Notice } from "#components/ui/notice";
import { PendingInputContext } from "#components/ui/pending-input";
import { TextInput } from "#components/ui/text-input";
import type { Table } from "#lib/apps/table";
import { PendingInput } from "#lib/editing/pending-input";
import { LoadingFields } from "../../fields/loading-fields";
import styles from "./entity-table.module.css";
import type { TableQuery } from "./use-table-query";

const Filters = lazyPart(() => import("./filters").then((loaded) => loaded.Filters));

interface Props {
  label: string;
  table: Table;
  query: TableQuery;
  /** Takes the place of the search, while rows are selected. */
  children: ReactNode;
}

export function Toolbar({ label, table, query, children }: Props): ReactNode {
  const inUse = Object.keys(table.filters).length;
  const [isOpen, setOpen] = useState(inUse > 0);
  const [pending] = useState(() => new PendingInput());

  function clear(): void {
    pending.discard();
    query.narrow({ search: "", filters: {} });
  }

  return (
    <>
      <div className={styles.toolbar}>
        {children || (
          <>
            <div className={styles.search}>
              <TextInput
                type="search"
                aria-label={`Search ${label}`}
                placeholder="Search…"
                value={query.search}
                onChange={(search) => query.narrow({ search })}
              />
            </div>
            <Button aria-expanded={isOpen} onPress={() => setOpen(!isOpen)}>
              <ListFilter /> Filters{inUse > 0 && ` (${inUse})`}
            </Button>
            {(inUse > 0 || table.search) && (
              <Button variant="quiet" onPress={clear}>
                Clear
              </Button>
            )}
          </>
        )}
      </div>
      {isOpen && (
        <div role="group" aria-label="Filters" className={styles.filters}>
          <LoadingFields>
            <PendingInputContext value={pending}>
              <Filters {...{ table, query }} />
            </PendingInputContext>
          </LoadingFields>
        </div>
      )}
      {table.ignored.length > 0 && (
        <div className={styles.toolbar}>
          <Notice tone="warning">
            These could not be read, and are left out: {table.ignored.join(", ")}.
          </Notice>
        </div>
      )}
    </>
  );
}
