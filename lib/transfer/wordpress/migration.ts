import type { Head } from "#lib/content/heads";
import type { Values } from "#lib/fields/contract";
import { typeNamed } from "#lib/model/model";
import { causeOf } from "#lib/operations/errors";
import type { Caller } from "#lib/operations/operation";
import type { Reporter } from "../report";
import type { Keeper, Piece } from "./keeper";
import type { Links } from "./links";
import type { WordPressOptions } from "./mapping";
import type { Survey } from "./survey";

/** What the steps of one import share. */
export interface Migration {
  readonly caller: Caller;
  readonly mapping: WordPressOptions;
  /** The page that the export's pages go below, with its ancestors, the website first. */
  readonly lineage: readonly Head[];
  readonly survey: Survey;
  readonly links: Links;
  readonly keeper: Keeper;
  readonly reporter: Reporter;
  /** By the key in the survey, the entry of each term that has one. */
  readonly terms: Map<string, string>;
  /** The slugs that items have, and for the public ones also as TYPE/PARENT/SLUG. */
  readonly slugs: Set<string>;
}

/** The piece with what the site's mapping makes of it. If that throws, it costs this piece alone. */
export function mapped(
  { caller, reporter }: Migration,
  piece: Omit<Piece, "data">,
  map: () => Values,
): Piece[] {
  try {
    return [{ ...piece, data: map() }];
  } catch (error) {
    reporter.count(typeNamed(caller.model, piece.type), "failed");
    reporter.error({ place: piece.place, message: `It was left out. ${causeOf(error)}` });
    return [];
  }
}
