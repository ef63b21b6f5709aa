import { Refusal } from "#lib/operations/refusal";
import { currentScope } from "#lib/operations/scope";
import { exchanges } from "#lib/server/runtime";
import { expire } from "./change-log";
import { EVERYTHING, topic } from "./topics";

/** What ends a page's time in the cache, besides a change of its content. The first to happen counts. */
export interface Validity {
  readonly seconds?: number;
  readonly until?: Date;
  /** A name of your own, for `pageCache.drop`. */
  readonly tag?: string;
}

const LONGEST_TAG = 200;

function topicOfTag(tag: string): string {
  if (typeof tag === "string" && tag.length <= LONGEST_TAG && /^\P{C}+$/u.test(tag)) return topic.tag(tag);
  throw new Refusal("invalid", `A tag must be a line of 1 to ${LONGEST_TAG} characters.`);
}

/** Says how long what the page in hand shows will hold. Statements on `db()` inside `read` don't keep it out of the cache. */
function keep(validity: Validity): void;
function keep<Result>(validity: Validity, read: () => Result | PromiseLike<Result>): Promise<Result>;
function keep<Result>(
  { seconds, until, tag }: Validity,
  read?: () => Result | PromiseLike<Result>,
): Promise<Result> | undefined {
  const expires = Math.min(Date.now() + (seconds ?? Infinity) * 1000, Number(until ?? Infinity));
  if (Number.isNaN(expires) || (seconds ?? until ?? tag) === undefined) {
    throw new Refusal("invalid", "pageCache.keep needs a number as seconds, a date as until, or a tag.");
  }
  const topics = tag === undefined ? [] : [topicOfTag(tag)];
  const reading = exchanges.getStore()?.reading;
  if (!reading) return read && (async () => read())();
  reading.note(topics);
  reading.expires = Math.min(reading.expires, expires);
  return read && reading.vouchFor(read);
}

/** Has the page in hand rendered anew for each request. */
function skip(): void {
  const reading = exchanges.getStore()?.reading;
  if (reading) reading.isUntracked = true;
}

/** Drops the pages that were kept with this tag, or without one all pages, in every process on this database. */
async function drop(tag?: string): Promise<void> {
  await expire(currentScope(), [tag === undefined ? EVERYTHING : topicOfTag(tag)]);
}

/** For a page that depends on more than content: on the clock, on the site's own tables, or on another service. */
export const pageCache = { keep, skip, drop };
