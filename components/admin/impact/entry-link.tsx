import Link from "next/link";
import type { ReactNode } from "react";
import type { ImpactEntry } from "#lib/impact/impact";
import type { Path } from "#lib/operations/refusal";
import { entryPath } from "../shell/paths";

/** It opens in another tab, so that the author can look at the entry and then answer the question. */
export function EntryLink({
  entry: { id, title },
  field,
}: {
  entry: ImpactEntry;
  field?: Path | undefined;
}): ReactNode {
  if (id === null) return <span>{title}</span>;
  return (
    <Link href={entryPath(id, { field })} target="_blank" prefetch={false}>
      {title}
    </Link>
  );
}
