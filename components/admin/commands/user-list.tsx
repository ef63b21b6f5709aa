import Link from "next/link";
import type { ReactNode } from "react";
import { showDialog } from "#components/ui/ask";
import type { Usage } from "#lib/content/usage";
import { entryPath } from "../shell/paths";
import styles from "./commands.module.css";

/** Entries that link to another, each leading to the field that does. */
export function UserList({
  usage: { users, total },
  label,
  marksStage,
}: {
  usage: Usage;
  label: string;
  marksStage?: boolean;
}): ReactNode {
  return (
    <ul aria-label={label} className={styles.list}>
      {users.map(({ id, title, typeLabel, places, inDraft, isLive }) => (
        <li key={id}>
          <Link
            href={entryPath(id, { field: places[0]?.path })}
            prefetch={false}
            onClick={() => showDialog()}
          >
            {title}
          </Link>
          <small>
            {typeLabel} · {places.map(({ place }) => place).join(", ")}
            {marksStage &&
              inDraft !== isLive &&
              (isLive ? " · only in its published version" : " · only in its draft")}
          </small>
        </li>
      ))}
      {total > users.length && <li>and {(total - users.length).toLocaleString("en")} more</li>}
    </ul>
  );
}
