export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] ?? NaN) + (sorted[Math.ceil(middle)] ?? NaN)) / 2;
}

/** One after the other, since whatever runs beside a measurement disturbs it. */
export async function eachOf<Item, Result>(
  items: readonly Item[],
  work: (item: Item, index: number) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  for (const [index, item] of items.entries()) results.push(await work(item, index));
  return results;
}

export function repeat<Result>(count: number, work: (index: number) => Promise<Result>): Promise<Result[]> {
  return eachOf(Array.from({ length: count }), (_, index) => work(index));
}

/**
 * Gives each side's results, after a round that only warms up. Every other round runs backwards, so that a machine
 * that slows down or speeds up favours no side.
 */
export async function inTurns<Side, Result>(
  sides: readonly Side[],
  rounds: number,
  measure: (side: Side) => Promise<Result>,
): Promise<Result[][]> {
  const turns = sides.map((side) => ({ side, results: [] as Result[] }));
  for (let round = 0; round <= rounds; round++)
    for (const { side, results } of round % 2 ? turns : turns.toReversed()) results.push(await measure(side));
  return turns.map(({ results }) => results.slice(1));
}

/** Each side's median over all the calls of all the rounds. */
export async function mediansInTurns<Side>(
  sides: readonly Side[],
  { rounds, calls }: { rounds: number; calls: number },
  measure: (side: Side, call: number) => Promise<number>,
): Promise<number[]> {
  const results = await inTurns(sides, rounds, (side) => repeat(calls, (call) => measure(side, call)));
  return results.map((times) => median(times.flat()));
}

/** How long the work takes, in milliseconds. Its result is checked outside that time. */
export async function timed<Result>(
  work: () => Promise<Result>,
  check: (result: Result) => void,
): Promise<number> {
  const start = performance.now();
  const result = await work();
  const milliseconds = performance.now() - start;
  check(result);
  return milliseconds;
}
