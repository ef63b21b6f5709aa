import { EVERYTHING, type Topic } from "./topics";

export interface Terms {
  readonly bytes: number;
  readonly topics: Iterable<Topic>;
  /** There can be any number of such values, so they get only the room that the others leave. */
  readonly isMinor?: boolean;
}

interface Item<Value> {
  readonly value: Value;
  readonly bytes: number;
  readonly topics: readonly Topic[];
  /** Since it was last at the front. */
  isUsed: boolean;
}

/** Minor values have this much of the room for themselves. */
const MINOR_SHARE = 0.1;

/** About what V8 takes for an item, and for each of its topics in the index, besides their texts. */
const ITEM_BYTES = 1000;
const TOPIC_BYTES = 60;

/** Values in a queue. One that has been used goes to the back when it reaches the front, which costs a hit nothing. */
class Tier<Value> extends Map<string, Item<Value>> {
  bytes = 0;
}

/** Values under a memory limit, which can be dropped by topic. Those that have not been used for longest make room. */
export class Shelf<Value> {
  private readonly major = new Tier<Value>();
  private readonly minor = new Tier<Value>();
  private readonly keysByTopic = new Map<Topic, Set<string>>();

  constructor(readonly limit: number) {}

  get bytes(): number {
    return this.major.bytes + this.minor.bytes;
  }

  get size(): number {
    return this.major.size + this.minor.size;
  }

  get(key: string): Value | undefined {
    const item = this.major.get(key) ?? this.minor.get(key);
    if (item) item.isUsed = true;
    return item?.value;
  }

  put(key: string, value: Value, terms: Terms): void {
    this.remove(key);
    const topics = [...new Set(terms.topics)].filter((one) => one !== EVERYTHING);
    const bytes =
      terms.bytes +
      2 * key.length +
      ITEM_BYTES +
      topics.reduce((sum, { length }) => sum + TOPIC_BYTES + 2 * length, 0);
    if (bytes > this.limit * MINOR_SHARE) return;
    const tier = terms.isMinor ? this.minor : this.major;
    tier.set(key, { value, bytes, topics, isUsed: false }).bytes += bytes;
    for (const one of topics) this.keysByTopic.set(one, (this.keysByTopic.get(one) ?? new Set()).add(key));
    this.shrink(this.major, this.limit * (1 - MINOR_SHARE));
    this.shrink(this.minor, this.limit - this.major.bytes);
  }

  drop(topics: readonly Topic[]): void {
    const keys = topics.includes(EVERYTHING)
      ? [...this.major.keys(), ...this.minor.keys()]
      : topics.flatMap((one) => [...(this.keysByTopic.get(one) ?? [])]);
    for (const key of keys) this.remove(key);
  }

  private shrink(tier: Tier<Value>, room: number): void {
    for (const [key, item] of tier) {
      if (tier.bytes <= room) return;
      if (item.isUsed && tier.delete(key)) tier.set(key, Object.assign(item, { isUsed: false }));
      else this.remove(key);
    }
  }

  private remove(key: string): void {
    const tier = this.major.has(key) ? this.major : this.minor;
    const item = tier.get(key);
    if (!item) return;
    tier.delete(key);
    tier.bytes -= item.bytes;
    for (const one of item.topics) {
      const keys = this.keysByTopic.get(one);
      if (keys?.delete(key) && keys.size === 0) this.keysByTopic.delete(one);
    }
  }
}
