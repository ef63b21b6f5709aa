import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { untilStalled } from "./progress";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const wait = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

test("work that keeps advancing may take longer than the limit", async () => {
  const result = untilStalled(async ({ advance }) => {
    for (let step = 1; step <= 5; step++) await wait(900).then(() => advance(`step ${step}`));
    return "done";
  }, 1000);
  await vi.runAllTimersAsync();
  expect(await result).toBe("done");
});

test("work that stalls fails with its last step, and is stopped at its next", async () => {
  const steps = [];
  const failure = untilStalled(async ({ advance }) => {
    for (const ms of [500, 5000, 500]) {
      await wait(ms);
      advance(`the wait of ${ms}`);
      steps.push(ms);
    }
  }, 1000).catch((error) => error.message);
  await vi.runAllTimersAsync();
  expect([await failure, steps]).toEqual(["No progress for 1 s after the wait of 500.", [500]]);
});
