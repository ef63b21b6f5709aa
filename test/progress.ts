const STALL_MS = 120_000;

/** The options of a test that runs under `untilStalled`, which takes the place of its time limit. */
export const NO_TIME_LIMIT = { timeout: 0 };

/**
 * Runs long work that fails when it stops making progress, however long it takes in all. So a slow machine passes, and
 * work that is stuck says where. The work calls `advance` with the name of each step that brings it nearer to its end,
 * and has a bounded number of those. `signal` aborts when it has stalled or ended.
 */
export async function untilStalled(work, stallMs = STALL_MS) {
  const ending = new AbortController();
  let last = "the start";
  let timer;
  const stalled = new Promise((_resolve, reject) => {
    timer = setTimeout(
      () => reject(new Error(`No progress for ${stallMs / 1000} s after ${last}.`)),
      stallMs,
    );
  });
  function advance(step) {
    ending.signal.throwIfAborted();
    last = step;
    timer.refresh();
  }
  try {
    return await Promise.race([work({ advance, signal: ending.signal }), stalled]);
  } finally {
    clearTimeout(timer);
    ending.abort();
  }
}
