import type { Logger } from "pino";
import type { Keyed } from "#lib/fields/relation";
import type { Entry } from "#lib/queries/entry";
import type { Entity } from "./entity";
import { placeOfCall, type Declaration } from "./place";

export const CONTENT_EVENTS = ["added", "updated", "deleted", "published", "unpublished"] as const;

export type ContentEvent = (typeof CONTENT_EVENTS)[number];

type EntryOf<Type> = Type extends Entity ? Entry<Type> : Entry;

/** Up to 500 entries that one operation changed in the same way. */
export interface Change<Type extends Keyed = Keyed> {
  readonly event: ContentEvent;
  /** "draft", or the key of a stage. */
  readonly stage: string;
  /** As they are when the listener runs: on the stage, or else as drafts, or else in the trash. */
  readonly entries: readonly EntryOf<Type>[];
}

/** What listeners and jobs get from the server that runs them. */
export interface TaskContext {
  readonly log: Logger;
  /** The kind of server. A listener hears of a release on the author, and on each instance once that shows it. */
  readonly role: "author" | "public";
}

export interface ListenerOptions<Type extends Keyed = Keyed> {
  readonly on: readonly ContentEvent[];
  /** Entities, or keys such as "page". By default a listener hears of every type. */
  readonly types?: readonly Type[];
  run(change: Change<Type>, context: TaskContext): void | Promise<void>;
}

/** What `defineListener` returns. */
export interface Listener extends Declaration, ListenerOptions {}

/** Declares code that runs after a change has been committed. If it fails, it is logged and tried again. */
export function defineListener<Type extends Keyed = string>(
  key: string,
  options: ListenerOptions<Type>,
): Listener {
  return { ...(options as ListenerOptions), key, place: placeOfCall(defineListener) };
}
