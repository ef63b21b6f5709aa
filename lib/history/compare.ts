import { and, inArray } from "drizzle-orm";
import { isAnyOf } from "#db/database";
import { heads } from "#db/schema/content";
import { titleFor } from "#lib/access/visibility";
import type { Content } from "#lib/content/revisions";
import type { TextRun } from "#lib/fields/contract";
import { linksIn } from "#lib/fields/links";
import { readValue } from "#lib/fields/values";
import { groupsOf } from "#lib/model/entry-type";
import { typeNamed } from "#lib/model/model";
import type { Caller } from "#lib/operations/operation";
import { DRAFT, TRASH } from "#lib/publishing/stages";
import { diffWords, type Piece } from "./diff-words";
import { type Change, type Filled, findChanges, leavesIn } from "./find-changes";

/** A change, as an author reads it. */
export interface Difference extends Pick<Change, "kind" | "place" | "about" | "detail"> {
  readonly pieces: readonly Piece[];
  readonly images: Readonly<Record<"before" | "after", string | undefined>>;
}

/** A field that is filled in, as an author reads it. */
export interface Passage {
  readonly place: string;
  /** The id of the block that holds it. */
  readonly block: string | undefined;
  readonly text: string;
  readonly image: string | undefined;
}

type TitleOf = (id: string) => string;

export async function compare(caller: Caller, earlier: Content, later: Content): Promise<Difference[]> {
  const titleOf = await findTitles(caller, [earlier, later]);
  return findChanges(caller.model, earlier, later).map(({ before = [], after = [], ...change }) => {
    const pieces = diffWords(runsOf(before, titleOf), runsOf(after, titleOf));
    const isHidden = change.kind === "changed" && pieces.every(({ mark }) => mark === "same");
    return {
      ...change,
      pieces,
      detail: change.detail ?? (isHidden ? "It reads the same, but is not identical." : undefined),
      images: { before: imageOf(before), after: imageOf(after) },
    };
  });
}

export async function readOut(caller: Caller, content: Content): Promise<Passage[]> {
  const titleOf = await findTitles(caller, [content]);
  return leavesIn(groupsOf(typeNamed(caller.model, content.type), content.data))
    .filter(({ isHidden }) => !isHidden)
    .map((slot) => ({
      place: slot.place,
      block: slot.path[0] === "sections" ? String(slot.path[2]) : undefined,
      text: runsOf([slot], titleOf)
        .map(({ text }) => text)
        .join("")
        .trim(),
      image: imageOf([slot]),
    }))
    .filter(({ text }) => text);
}

function runsOf(values: readonly Filled[], titleOf: TitleOf): TextRun[] {
  return values.flatMap(({ field, value: stored }) => {
    const { type, options } = field;
    const value = readValue(field, stored);
    if (type.isEmpty(value)) return [];
    const text = type.links?.(value).map(titleOf).join(", ") || type.toText(value, options);
    return type.toRuns?.(value, titleOf) ?? [{ text: `${text}\n`, format: "" }];
  });
}

function imageOf(values: readonly Filled[]): string | undefined {
  const pictured = values.filter(
    ({ field }) => field.type.name !== "url" || field.options.preview === "image",
  );
  return pictured
    .map(({ field, value }) => field.type.toImage?.(readValue(field, value), field.options))
    .find(Boolean);
}

/** Authors never see an id, so a link reads as the title of its target. */
async function findTitles(caller: Caller, contents: readonly Content[]): Promise<TitleOf> {
  const { db, model } = caller;
  const links = linksIn(contents.flatMap(({ type, data }) => groupsOf(typeNamed(model, type), data)));
  const rows = await db
    .select({ id: heads.id, title: titleFor(caller, DRAFT) })
    .from(heads)
    .where(
      and(
        inArray(heads.stage, [DRAFT, TRASH]),
        isAnyOf(
          heads.id,
          links.map(({ target }) => target),
        ),
      ),
    );
  const titles = new Map(rows.map(({ id, title }) => [id, title]));
  return (id) => titles.get(id) ?? "A deleted entry";
}
