import Link from "next/link";
import type { ReactNode } from "react";
import { showDialog } from "#components/ui/ask";
import type { Usage } from "#lib/content/usage";
import { count } from "../shell/count";
import { entryPath } from "../shell/paths";
import { CutList } from "./cut-list";

const SHOWN_AT_FIRST = 20;

/** Entries that link to another, each leading to the field that does. */
export function UserList({
  usage: { users, total, hidden },
  onListAll,
}: {
  usage: Usage;
  onListAll?(): void;
}): ReactNode {
  return (
    <>
      {total > hidden && (
        <CutList
          label="Used by"
          items={users}
          total={total - hidden}
          first={SHOWN_AT_FIRST}
          onListAll={onListAll}
        >
          {({ id, title, typeLabel, places, inDraft, isLive }) => (
            <>
              <Link
                href={entryPath(id, { field: places[0]?.path })}
                prefetch={false}
                onClick={() => showDialog()}
              >
                {title}
              </Link>
              <small>
                {typeLabel} · {places.map(({ place }) => place).join(", ")}
                {inDraft !== isLive && (isLive ? " · only in its published version" : " · only in its draft")}
              </small>
            </>
          )}
        </CutList>
      )}
      {hidden > 0 && (
        <p>{count(hidden, "entry that uses it is", "entries that use it are")} hidden from you.</p>
      )}
    </>
  );
}
