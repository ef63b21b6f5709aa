import type { Path } from "#lib/operations/refusal";

/** An entry that a change affects. One that is hidden from the actor has only its type. */
export interface ImpactEntry {
  readonly id: string | null;
  readonly type: string;
  readonly typeLabel: string;
  readonly title: string;
  /** The author named it, or the entry that owns it. */
  readonly isSelected: boolean;
  /** Its address after the change, and before. Null where it has none. */
  readonly url: string | null;
  readonly formerUrl: string | null;
  /** That of the content which the stage gets. */
  readonly hash: string | null;
}

/** Why a missing entry can't go along. Only promoting has an "earlier" stage to take it from. */
export type Obstacle = "hidden" | "forbidden" | "deleted" | "not-on-earlier-stage";

/** An entry that something in the change links to or is below, and that the stage would lack. */
export interface MissingEntry extends ImpactEntry {
  /** The title of an entry that needs it. */
  readonly neededBy: string;
  /** Something is below it, which can't be published without it. */
  readonly isParent: boolean;
  readonly obstacle: Obstacle | null;
}

/** An entry that stays, while something that it links to goes. */
export interface LosingEntry extends ImpactEntry {
  readonly losses: readonly { readonly title: string; readonly place: string; readonly path: Path }[];
}

/** The first entries of a list, by title. Hidden ones come last. */
export interface ImpactList<Entry extends ImpactEntry = ImpactEntry> {
  readonly items: readonly Entry[];
  readonly total: number;
}

export interface StageImpact {
  /** The stage's key. */
  readonly stage: string;
  readonly label: string;
  readonly appearing: ImpactList;
  readonly changing: ImpactList;
  readonly disappearing: ImpactList;
  /** Those that stay, and get another address, their first or none. They need not change themselves. */
  readonly moving: ImpactList;
  readonly missing: ImpactList<MissingEntry>;
  readonly losing: ImpactList<LosingEntry>;
}

/** What a change does. */
export interface Impact {
  /** The stages that it concerns, in their order. */
  readonly stages: readonly StageImpact[];
  readonly drafts: {
    readonly deleted: ImpactList;
    readonly restored: ImpactList;
    readonly losing: ImpactList<LosingEntry>;
  };
  /** Why it can't be made while a parent is missing. */
  readonly refusal: string | null;
  /** It holds more than the author selected, so the author must see it first. */
  readonly needsConfirmation: boolean;
  /** Differs whenever the change would do something else, whether or not the actor may see that. */
  readonly fingerprint: string;
}

/** How many entries of each list the admin gets at first. */
export const LISTED_ENTRIES = 200;
