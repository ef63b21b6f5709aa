import { expect, inject, test } from "vitest";
import { NO_TIME_LIMIT } from "../progress";
import { runFaults } from "./run";

const seed = Number(process.env.FAULT_SEED ?? 1);
const faults = Number(process.env.FAULTS ?? 70);

test(
  "whatever is killed, dropped, doubled or delayed, releases show whole, no write is lost or doubled, and all end equal",
  NO_TIME_LIMIT,
  async () => {
    const { broken, ...counts } = await runFaults(inject("postgresUrl"), { seed, faults });
    if (process.env.FAULTS) console.log(counts);
    expect(broken).toEqual([]);
    expect(Object.keys(counts.faults)).toEqual(
      expect.arrayContaining(["author killed", "instance killed", "dropped reply", "late request"]),
    );
    expect(Object.keys(counts.done)).toEqual(expect.arrayContaining(["release", "send", "mark", "read"]));
  },
);

test("without the cursor check, the same test fails", NO_TIME_LIMIT, async () => {
  const preload = new URL("./without-cursor-check.js", import.meta.url).href;
  // The long run has all the faults, and so takes longer to meet the one that matters.
  const isAimed = !process.env.FAULTS;
  const options = { seed, faults: isAimed ? 100 : 1000, preload, isAimed };
  const { broken, total } = await runFaults(inject("postgresUrl"), options);
  if (process.env.FAULTS) console.log({ total, broken });
  expect(broken.join()).toMatch(/half a release|went back/);
});
