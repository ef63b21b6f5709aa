import type { Logger } from "pino";
import type { Entity } from "./entity";
import { placeOfCall, type Declaration } from "./place";

export const CONTENT_EVENTS = ["added", "updated", "deleted", "published", "unpublished"] as const;

export type ContentEvent = (typeof CONTENT_EVENTS)[number];

/** Some entries that one operation changed in the same way. */
export interface Change {
  readonly event: ContentEvent;
  readonly stage: string;
  readonly entries: readonly { readonly id: string; readonly type: string; readonly title: string }[];
}

/** What listeners and jobs get from the server that runs them. */
export interface TaskContext {
  readonly log: Logger;
}

export interface ListenerOptions {
  readonly on: readonly ContentEvent[];
  /** Entities, or keys such as "page". By default a listener hears of every type. */
  readonly types?: readonly (Entity | string)[];
  run(change: Change, context: TaskContext): void | Promise<void>;
}

export interface Listener extends Declaration, ListenerOptions {}

/** Declares code that runs after a change has been committed. If it fails, it is logged and tried again. */
export function defineListener(key: string, options: ListenerOptions): Listener {
  return { ...options, key, place: placeOfCall(defineListener) };
}
