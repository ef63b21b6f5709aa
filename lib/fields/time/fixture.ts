import type { FieldFixture } from "../conformance";
import { NOT_A_TIME, time } from ".";

export const fixture: FieldFixture<string | null> = {
  create: (options) => time({ ...options, max: "22:00" }),
  valid: ["00:00", "22:00"].map((value) => ({ value, text: value })),
  invalid: [
    ...["24:00", "7:30", "19:30:15"].map((value) => ({ value, message: NOT_A_TIME })),
    { value: "22:01", message: "Choose 22:00 or earlier." },
  ],
};
