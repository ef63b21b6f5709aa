import { expect, test } from "vitest";
import { describeRestoredLinks } from "./describe-links";

test("a restore names the entries whose links are back, and counts the hidden and the changed ones", () => {
  expect(describeRestoredLinks({ restored: 0, titles: [], skipped: 0 })).toBe("");
  expect(describeRestoredLinks({ restored: 3, titles: ["News"], skipped: 1 })).toBe(
    " Its links are back in “News” and 2 more, as changes to publish. A link stays cleared in 1 entry whose field has changed since.",
  );
  const one = { restored: 1, titles: ["News"], skipped: 0 };
  expect(describeRestoredLinks(one, one)).toBe(" Their links are back in “News”, as changes to publish.");
});
