import { conformanceChecks } from "footlight/conformance";
import { test } from "vitest";
import { weekdays } from ".";

const checks = conformanceChecks({
  create: (options) => weekdays({ ...options, most: 2 }),
  valid: [{ value: ["Sat", "Tue"], text: "Tue, Sat" }],
  invalid: [{ value: ["Mon", "Tue", "Wed"], message: "Choose at most 2 days." }],
});

for (const [behaviour, check] of Object.entries(checks)) test(behaviour, check);
