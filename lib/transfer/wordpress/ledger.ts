import { isAnyOf } from "#db/database";
import { importedEntries } from "#db/schema/imports";
import { idNamed } from "#lib/content/hash";
import type { Caller } from "#lib/operations/operation";

export interface Identity {
  /** That of its entry. An import that was interrupted has written links to it, so it must not be random. */
  readonly id: string;
  readonly source: string;
  readonly marks: string[];
  readonly isKnown: boolean;
}

export interface Origin {
  readonly source: string;
  /** Such as its slug and its title. An earlier item is the same one if it has the source and any of these. */
  readonly names: readonly string[];
}

/** The third name of a draft that has no slug yet. Its title may change, so its source alone counts. */
export const UNSETTLED = "unsettled";

export const marksOf = ({ names }: Origin): string[] =>
  names.flatMap((name, index) => (name ? idNamed(`${index}:${name}`) : []));

/** The entries that earlier imports have made of these, or the ids that new ones get. */
export async function identify({ db }: Caller, origins: readonly Origin[]): Promise<Identity[]> {
  const rows = await db
    .select()
    .from(importedEntries)
    .where(
      isAnyOf(
        importedEntries.source,
        origins.map(({ source }) => source),
      ),
    );
  return origins.map((origin) => {
    const [{ source }, marks] = [origin, marksOf(origin)];
    const own = idNamed([source, ...marks].join());
    const alike = rows.filter((row) => row.source === source);
    const known =
      alike.find(({ entry }) => entry === own) ??
      alike.find(
        (row) =>
          row.marks.length === 0 ||
          row.marks.some((mark) => mark === idNamed(`2:${UNSETTLED}`) || marks.includes(mark)),
      );
    return { id: known?.entry ?? own, source, marks, isKnown: known !== undefined };
  });
}
